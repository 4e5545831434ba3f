package org.lapwing.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.model.OptionKey;

class FieldNamesTest {
  private static int find(String typed) {
    return FieldNames.find(List.of("name", "NAME", "FLÄCHE"), typed, "lots.shp", OptionKey.ID);
  }

  @Test
  void saysThatALayerHasNoFields() {
    assertThatThrownBy(() -> FieldNames.find(List.of(), "use", "lots.shp", OptionKey.BY))
        .hasMessageContaining("no fields at all, and withBy needs one");
  }

  @Test
  void takesTheExactNameBeforeAnotherCaseOrComposition() {
    assertThat(find("NAME")).isEqualTo(1);
    assertThat(find("fla\u0308che")).isEqualTo(2);
  }

  @Test
  void listsTheFieldsWhereNoneOrSeveralFit() {
    assertThatThrownBy(() -> find("Name")).hasMessageContainingAll("name, NAME", "exact");
    assertThatThrownBy(() -> find("owner"))
        .hasMessage(
            "lots.shp has no field \"owner\". Give withIdField one of: name, NAME, FLÄCHE.");
  }
}

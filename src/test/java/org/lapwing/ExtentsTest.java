package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.SmallLayer;

class ExtentsTest {
  @TempDir Path folder;

  @Test
  void emptyCellIsNamedWithItsLine() throws IOException {
    Path file = csv("west,0,0,1,1\neast,1,,2,1\n");
    assertThatThrownBy(() -> Extents.read(file))
        .isInstanceOf(LapwingException.class)
        .hasMessage(file + ", line 3: ymin is empty. Fill it in, or remove the row.");
  }

  @Test
  void rowWithoutNameGoesByItsLine() throws IOException {
    assertThat(Extents.read(csv(",0,0,1,1\neast,1,0,2,1\n ,2,0,3,1\n")))
        .extracting(Extent::name)
        .containsExactly("line 2", "east", "line 4");
  }

  @Test
  void sheetWithoutNameGoesByItsId() {
    Path sheets =
        SmallLayer.metric("name", "scale")
            .add(box(0, 0, 1, 1), "west", 1)
            .add(box(1, 0, 2, 1), "", 1)
            .add(box(2, 0, 3, 1), null, 1)
            .writeTo(folder.resolve("sheets.gpkg"));
    assertThat(Extents.read(sheets)).extracting(Extent::name).containsExactly("west", "2", "3");
  }

  private Path csv(String rows) throws IOException {
    return Files.writeString(folder.resolve("sheets.csv"), "name,xmin,ymin,xmax,ymax\n" + rows);
  }
}

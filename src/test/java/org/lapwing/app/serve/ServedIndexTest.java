package org.lapwing.app.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.model.RunOptions;

class ServedIndexTest {
  private static FindRequest find(String members) {
    return new FindRequest(Request.parse("{" + members.replace('\'', '"') + "}"));
  }

  private static int pairs(ServedIndex index, String members) {
    return ((List<?>)
            find(members).answer(index, RunOptions.defaults(), Object::toString).get("rows"))
        .size();
  }

  @Test
  void findsInAnotherCrsAndInAPolygon() {
    List<String> parcels = List.of("--layer=parcels", "sample-data/district.gpkg");
    try (ServedIndex index = ServedIndex.open(parcels, RunOptions.defaults())) {
      assertThat(pairs(index, "'find':[9.01,49,10,50],'crs':'EPSG:4326'")).isEqualTo(15);
      // The box round this hook holds all 21.
      String hook = "POLYGON((9.01 49, 10 49, 10 51, 8 51, 8 50, 9.01 50, 9.01 49))";
      assertThat(pairs(index, "'find':[],'crs':'EPSG:4326','polygon':'" + hook + "'"))
          .isEqualTo(15);
    }
  }

  @Test
  void refusesAPolygonThatIsUnreadableOrBesideABox() {
    assertThatThrownBy(() -> find("'find':[],'polygon':'POLYGON(('"))
        .hasMessageContaining("not WKT");
    assertThatThrownBy(() -> find("'find':[0,0,1,1],'polygon':'POLYGON((0 0,1 0,0 1,0 0))'"))
        .hasMessageContaining("Leave one out");
  }
}

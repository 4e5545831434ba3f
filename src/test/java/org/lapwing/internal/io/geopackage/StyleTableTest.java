package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.geopackage.Fixtures.query;
import static org.lapwing.internal.io.geopackage.Fixtures.sql;
import static org.lapwing.testing.SmallLayer.box;

import java.io.StringReader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.xml.sax.InputSource;

/** The styles that results get. QGIS's own tests draw them. */
class StyleTableTest {
  private static final String STYLES =
      "SELECT f_table_name || ' ' || styleName || ' ' || useAsDefault FROM layer_styles ORDER BY 1";

  @TempDir Path folder;

  private Path overlaps(Object... options) {
    Path file = folder.resolve("out.gpkg");
    Lapwing.ok("overlaps", Lapwing.DISTRICT, "--layer=parcels", "-o", file, List.of(options));
    return file;
  }

  @Test
  void eachLayerHasADefaultStyleWhichIsNoLayer() throws SQLException {
    Path file = overlaps();
    assertThat(query(file, STYLES))
        .containsExactly("overlapping Lapwing 1", "overlaps Lapwing 1", "problems Lapwing 1");
    assertThat(Fixtures.dataset(file).names())
        .containsExactlyInAnyOrder("overlaps", "overlapping", "problems");
    Gdal.validate(file);
  }

  @Test
  void aResultOfOneLayerNeedsNoLayerName() {
    assertThat(Lapwing.ok("info", overlaps("--only=overlaps")).out())
        .doesNotContain("layer_styles");
    Lapwing.ok("overlaps", folder.resolve("out.gpkg"), "--count");
  }

  @Test
  void stylesComeAndGoWithTheirLayers() throws SQLException {
    overlaps();
    overlaps("--name=it's", "--only=overlaps");
    assertThat(query(overlaps("--overwrite", "--only=overlaps"), STYLES))
        .containsExactly("it's_overlaps Lapwing 1", "overlaps Lapwing 1");
  }

  @Test
  void theUsersOwnStylesStayAndTheirDefaultWins() throws SQLException {
    sql(
        overlaps("--only=overlaps"),
        "UPDATE layer_styles SET useAsDefault = 0",
        "INSERT INTO layer_styles (f_table_name, styleName, useAsDefault) VALUES ('overlaps', 'mine', 1), ('overlapping', 'spare', 0), ('roads', 'Lapwing', 1)");
    assertThat(query(overlaps("--overwrite", "--only=overlaps,overlapping"), STYLES))
        .containsExactly(
            "overlapping Lapwing 1",
            "overlapping spare 0",
            "overlaps Lapwing 0",
            "overlaps mine 1",
            "roads Lapwing 1");
  }

  @Test
  void anotherTableOfThatNameIsLeftAlone() throws SQLException {
    Path file = Fixtures.squares(folder.resolve("out.gpkg"), "layer_styles", 2);
    assertThat(Lapwing.ok("overlaps", Lapwing.DISTRICT, "--layer=parcels", "-o", file).err())
        .contains("gets no styles");
    assertThat(Fixtures.ids(file, "layer_styles", null)).containsExactly(1L, 2L);
  }

  @Test
  void unlistedTablesStayInSight() throws SQLException {
    Path file = Fixtures.squares(folder.resolve("out.gpkg"), "plots", 1);
    sql(file, "CREATE TABLE owners (name TEXT)");
    assertThat(Fixtures.dataset(overlaps()).attributeTables()).containsExactly("owners");
    assertThat(Gdal.run("ogrinfo", "-q", file)).contains("owners", "layer_styles");
  }

  @Test
  void classesStayText() throws Exception {
    String name = "<a & \"b\">\n'c'";
    Path input =
        SmallLayer.metric("use")
            .add(box(0, 0, 1, 1), name)
            .add(box(2, 0, 3, 1), "bell\u0007")
            .writeTo(folder.resolve("in.gpkg"));
    Path file = folder.resolve("out.gpkg");
    Lapwing.ok("classes", input, "--by=use", "--area", "-o", file);
    String qml = query(file, "SELECT styleQML FROM layer_styles").get(0);
    XPath path = XPathFactory.newInstance().newXPath();
    assertThat(
            path.evaluate(
                    "concat(//category[1]/@value, '|', //category[2]/@value)",
                    new InputSource(new StringReader(qml)))
                .split("\\|"))
        .containsExactlyInAnyOrder(name, "bell�");
  }
}

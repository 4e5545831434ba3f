package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.testing.Needs;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Other programs' files, against GDAL's reading of them. */
class PublicFilesTest {
  @Test
  void everyFileGivesItsExpectedRow() throws IOException {
    Path expected = Needs.shared("formats/expected.tsv");
    List<String> lines =
        Files.readAllLines(expected).stream().filter(line -> line.startsWith("gpkg/")).toList();
    assertThat(lines).isNotEmpty();
    SoftAssertions softly = new SoftAssertions();
    for (String line : lines) {
      String[] row = line.split("\t", -1);
      Dataset dataset = Fixtures.dataset(expected.resolveSibling(row[0]));
      if (row[1].isEmpty()) {
        softly.assertThat(dataset.featureLayers()).as(line).isEmpty();
        continue;
      }
      boolean attributes = row[9].equals("attribute table");
      assertThat(attributes ? dataset.attributeTables() : dataset.featureLayers())
          .as(line)
          .contains(row[1]);
      try (Table table = dataset.open(row[1])) {
        check(table, row, softly);
      }
    }
    softly.assertAll();
  }

  private static @Nullable Geometry asGdalShowsIt(Rows rows) {
    try {
      return rows.geometry();
    } catch (UnreadableGeometry e) {
      assertThat(e.isShownEmpty()).isTrue();
      return null;
    }
  }

  private static void check(Table table, String[] row, SoftAssertions softly) {
    int textField = table.schema().fields().stream().map(Field::name).toList().indexOf(row[6]);
    long count = 0;
    long present = 0;
    double area = 0;
    double length = 0;
    List<@Nullable Object> texts = new ArrayList<>();
    Envelope bounds = table.bounds();
    try (Rows rows = table.scan(null, Fixtures.allFields(table))) {
      while (rows.next()) {
        count++;
        Geometry geometry = asGdalShowsIt(rows);
        if (geometry != null) {
          present++;
          area += geometry.getArea();
          length += geometry.getLength();
          assertThat(rows.shape()).isEqualTo(Jts.packed(geometry));
          softly
              .assertThat(geometry.isEmpty() || bounds.intersects(geometry.getEnvelopeInternal()))
              .as(table.label())
              .isTrue();
        }
        if (textField >= 0) {
          texts.add(rows.value(textField));
        }
      }
    }
    String label = table.label();
    boolean arcs =
        table.warnings().stream().anyMatch(warning -> warning.toString().contains("arcs"));
    var tolerance = withinPercentage(arcs ? 1e-3 : 1e-7);
    softly.assertThat(count).as(label).isEqualTo(Long.parseLong(row[2]));
    softly.assertThat(present).as(label).isEqualTo(Long.parseLong(row[3]));
    softly.assertThat(area).as(label).isCloseTo(Double.parseDouble(row[4]), tolerance);
    softly.assertThat(length).as(label).isCloseTo(Double.parseDouble(row[5]), tolerance);
    softly
        .assertThat(table.warnings())
        .as(label)
        .allMatch(warning -> warning.toString().matches(".*arcs.*"));
    if (!row[6].isEmpty()) {
      softly.assertThat(texts).as(label).contains(row[8].isEmpty() ? row[7] : row[8]);
    }
  }
}

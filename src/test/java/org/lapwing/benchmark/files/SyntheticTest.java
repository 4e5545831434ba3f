package org.lapwing.benchmark.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Envelope;

/** The generated layers are what the benchmark says, and its check of the pairs can fail. */
class SyntheticTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"PARCELS,10000,16,350", "BUILDINGS,10000,4,50", "FIRES,900,64,2493"})
  void layersHaveAboutTheStatedPairs(Synthetic layer, int count, int vertices, long pairs)
      throws Exception {
    assertThat(layer.polygons(count))
        .hasSize(count)
        .allMatch(polygon -> polygon.isValid() && polygon.getNumPoints() == vertices + 1);
    Path file = folder.resolve("in.gpkg");
    Path out = folder.resolve("out.gpkg");
    layer.write(file, count);
    JtsPeer.main(new String[] {file.toString(), out.toString()});
    assertThat(Agreement.count(out)).isCloseTo(pairs, withinPercentage(20));
  }

  @Test
  void onlyHairlinesExcuseADifference() {
    Path ours = result("ours", Map.of(2L, 1.0, 3L, 1.0));
    Path theirs = result("theirs", Map.of(2L, 1.0, 4L, 0.0009, 5L, 0.0011));

    assertThat(Agreement.ofFiles(ours, ours, 0.001)).isEqualTo(new Agreement(2, 0, 0));
    assertThat(Agreement.ofFiles(ours, theirs, 0.001)).isEqualTo(new Agreement(3, 1, 2));
    assertThat(Agreement.ofFiles(ours, theirs, 0)).isEqualTo(new Agreement(3, 0, 3));
  }

  /** The overlaps of feature 1 with these others, of these widths. */
  private Path result(String name, Map<Long, Double> widths) {
    Path file = folder.resolve(name + ".gpkg");
    List<Field> ids =
        List.of(new Field("id_a", FieldType.INTEGER), new Field("id_b", FieldType.INTEGER));
    try (Output output =
        Formats.create(new Destination(file, List.of("overlaps"), false, warning -> {}))) {
      TableWriter writer =
          output.create(new Schema("overlaps", GeometryType.POLYGON, Crs.NONE, ids));
      widths.forEach(
          (id, width) ->
              writer.write(
                  Jts.FACTORY.toGeometry(new Envelope(0, 9, 0, width)), new Object[] {1L, id}));
      output.commit();
    }
    return file;
  }
}

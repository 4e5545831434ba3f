package org.lapwing.internal.io.spi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.spi.Samples.wkt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.locationtech.jts.geom.Geometry;

/** Kills a program that writes one version of two shapefiles after another. */
class KilledWriterTest {
  private static final int KILLS = Integer.getInteger("lapwing.kills", 4);
  private static final int ROWS = 50;

  @TempDir Path folder;

  /** Every version has as many rows, so that only their content can betray a mix. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      for (long version = 0; version < 100_000; version++) {
        List<String> layers = List.of("main", "more");
        try (Output output =
            Formats.create(new Destination(Path.of(arguments[0]), layers, true, w -> {}))) {
          for (String layer : layers) {
            List<Field> fields = List.of(new Field("version", FieldType.INTEGER));
            TableWriter writer =
                output.create(new Schema(layer, GeometryType.POINT, Crs.WGS84, fields));
            for (int i = 0; i < ROWS; i++) {
              writer.write(wkt("POINT (" + version + " 0)"), new Object[] {version});
            }
          }
          output.commit();
        }
        System.out.println(version);
      }
    }
  }

  @Test
  void aKillLeavesNoMixThatOpens() throws Exception {
    Random random = new Random(1);
    for (int kill = 0; kill < KILLS; kill++) {
      Path place = Files.createDirectory(folder.resolve("kill" + kill));
      Process child = start(place);
      try {
        // Every other kill aims at the renames, when the former .shp has just gone.
        while (kill % 2 == 0 && child.isAlive() && Files.exists(place.resolve("out.shp"))) {
          Thread.onSpinWait();
        }
        Thread.sleep(kill % 2 * random.nextInt(40));
      } finally {
        child.destroyForcibly().waitFor();
      }
      assertThat(versions(place)).hasSizeLessThan(2);
      if (Files.notExists(place.resolve("out.shp"))) {
        assertThat(Samples.names(place)).anyMatch(name -> name.endsWith(".old.out.shp"));
      }
    }
  }

  @Test
  void anInterruptLeavesOneWholeVersionAndNothingElse() throws Exception {
    Process child = start(folder);
    child.toHandle().destroy();
    child.waitFor();
    assertThat(versions(folder)).hasSize(1);
    assertThat(Samples.names(folder)).hasSize(10).allMatch(name -> name.startsWith("out"));
  }

  private static Process start(Path place) throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                place.resolve("out.shp").toString())
            .redirectErrorStream(true)
            .start();
    assertThat(child.inputReader(UTF_8).readLine()).isEqualTo("0");
    return child;
  }

  private static Set<Long> versions(Path place) {
    Set<Long> versions = new HashSet<>();
    for (Path file : List.of(place.resolve("out.shp"), place.resolve("out_more.shp"))) {
      if (Files.exists(file)) {
        try (Table table = Samples.open(file)) {
          assertThat(table.files()).hasSize(5);
          List<List<Object>> rows = Samples.read(table);
          assertThat(rows).hasSize(ROWS);
          for (List<Object> read : rows) {
            versions.add((long) ((Geometry) read.get(0)).getCoordinate().x);
            versions.add((Long) read.get(1));
          }
        }
      }
    }
    return versions;
  }
}

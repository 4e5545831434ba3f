package org.lapwing.internal.io.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.spi.Samples.row;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/** Damaged files are read or refused: no other exception, no hang and no large allocation. */
class ShapefileFuzzTest {
  private static final int TRIALS = Integer.getInteger("lapwing.fuzz", 2_000);
  private static final int[] EDGES = {
    0, 1, -1, 31, 15, 0x7ff80000, Integer.MAX_VALUE, Integer.MIN_VALUE, 1 << 25
  };
  private static final List<String> GEOMETRIES =
      List.of(
          "POINT ZM (1 2 3 4)",
          "MULTIPOINT M ((1 2 3), (4 5 6))",
          "MULTILINESTRING Z ((0 0 1, 1 1 2), (2 2 3, 3 3 4))",
          "MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0), (1 5, 2 5, 2 6, 1 5)), ((20 0, 20 1, 21 1, 20 0)))");

  @TempDir Path folder;

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void survivesMutations() throws IOException {
    List<Path> layers = new ArrayList<>();
    for (String geometry : GEOMETRIES) {
      layers.add(write(layers.size(), geometry));
    }
    layers.add(write(4, GEOMETRIES.get(3)));
    Files.delete(folder.resolve("4.shx"));
    layers.add(multiPatch());
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Path layer = layers.get(trial % layers.size());
      List<Path> parts;
      try (Table table = Samples.open(layer)) {
        parts = table.files();
      }
      Path part = random.nextBoolean() ? layer : parts.get(random.nextInt(parts.size()));
      byte[] original = Files.readAllBytes(part);
      Files.write(part, mutate(original, random));
      long before = threads.getCurrentThreadAllocatedBytes();
      refused += isRefused(layer) ? 1 : 0;
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as("trial " + trial)
          .isLessThan(16 << 20);
      Files.write(part, original);
    }
    assertThat(refused).isBetween(TRIALS / 5, TRIALS * 4 / 5);
  }

  private Path write(int name, String geometry) throws IOException {
    Path file = folder.resolve(name + ".shp");
    GeometryType type = name == 0 ? GeometryType.POINT : GeometryType.GEOMETRY;
    List<Object> full = row(geometry, "Łódź", 12L, 1.5, LocalDate.of(2020, 1, 2), true);
    Samples.write(
        file,
        Samples.schema(type, Crs.NONE, "t:TEXT", "i:INTEGER", "r:REAL", "d:DATE", "b:BOOLEAN"),
        List.of(full, row(null, null, null, null, null, null), full));
    Files.delete(folder.resolve(name + ".cpg"));
    return file;
  }

  /** One triangle fan. */
  private Path multiPatch() throws IOException {
    ByteBuffer fan = ByteBuffer.allocate(52 + 64 + 48).order(ByteOrder.LITTLE_ENDIAN);
    fan.putInt(31).position(36).putInt(1).putInt(4).putInt(0).putInt(1);
    Arrays.stream(RawFiles.square(0, 0, 1, true)).forEach(fan::putDouble);
    Path file = RawFiles.shp(folder, fan.array());
    RawFiles.patch(file, bytes -> bytes.put(32, (byte) 31));
    assertThat(((Geometry) Samples.read(file).get(0).get(0)).getArea()).isEqualTo(1);
    return file;
  }

  private static byte[] mutate(byte[] original, Random random) {
    if (random.nextInt(8) == 0) {
      return Arrays.copyOf(original, random.nextInt(original.length + 20));
    }
    ByteBuffer bytes = ByteBuffer.wrap(original.clone());
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      bytes.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      if (random.nextBoolean()) {
        bytes.put(random.nextInt(original.length), (byte) random.nextInt(256));
      } else {
        bytes.putInt(4 * random.nextInt(original.length / 4), EDGES[random.nextInt(EDGES.length)]);
      }
    }
    return bytes.array();
  }

  private static boolean isRefused(Path layer) {
    try (Table table = Samples.open(layer)) {
      try (Rows rows = table.scan(table.bounds(), new int[0])) {
        while (rows.next()) {
          rows.shape();
        }
      }
      Samples.read(table);
      return false;
    } catch (LapwingException e) {
      assertThat(e).hasMessageContaining(layer.toString().replaceFirst("shp$", ""));
      return true;
    }
  }
}

package org.lapwing.benchmark.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;

/** Fires with many columns of text, all of which are copied into every written layer. */
final class WideTable {
  private static final int COLUMNS = 120;

  private WideTable() {}

  /** Writes the layer, unless the folder has it. Each value has 4 to 20 letters. */
  static Path generated(Path folder, int count) {
    Path file = folder.resolve("wide-" + count + ".gpkg");
    if (Files.exists(file)) {
      return file;
    }
    List<Field> fields =
        IntStream.range(0, COLUMNS).mapToObj(n -> new Field("note_" + n, FieldType.TEXT)).toList();
    Schema schema = new Schema("fires", GeometryType.POLYGON, Crs.parse("EPSG:25832"), fields);
    Random random = new Random(count);
    try (Output output =
        Formats.create(new Destination(file, List.of("fires"), false, System.err::println))) {
      TableWriter writer = output.create(schema);
      Synthetic.FIRES
          .polygons(count)
          .forEach(
              fire ->
                  writer.write(fire, Stream.generate(() -> word(random)).limit(COLUMNS).toArray()));
      output.commit();
    }
    return file;
  }

  static String title(int count) {
    return Report.format("%,d fires with %d text columns, all layers", count, COLUMNS);
  }

  private static String word(Random random) {
    int[] letters = random.ints(random.nextInt(4, 21), 'a', 'z' + 1).toArray();
    return new String(letters, 0, letters.length);
  }
}

package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.load.Source;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.Lapwing;

/** Compares what Spark has written with what the command line writes. */
final class Results {
  static final List<String> SUFFIXES =
      List.of("", "_overlaps_lines", "_overlaps_points", "_problems");

  private Results() {}

  /** Every column, type and value must be the same, to the last bit, and so must the totals. */
  static void assertSameAsCommandLine(List<String> words, Path out, String said) {
    String expected = commandLine(words, out.resolveSibling("one.parquet"));
    for (String suffix : SUFFIXES) {
      Path one = out.resolveSibling("one" + suffix + ".parquet");
      Path parts = out.resolveSibling(out.getFileName() + suffix);
      assertThat(Files.exists(parts)).as(parts + " exists").isEqualTo(Files.exists(one));
      if (Files.exists(one)) {
        Schema own = schema(one);
        assertThat(schema(parts).fields()).isEqualTo(own.fields());
        assertThat(schema(parts).crs()).isEqualTo(own.crs());
        // One file without any geometry states no type.
        if (own.geometryType() != GeometryType.GEOMETRY) {
          assertThat(schema(parts).geometryType()).isEqualTo(own.geometryType());
        }
        assertSameRows(rows(parts), rows(one));
      }
    }
    for (String count :
        List.of(
            "pairs?( within .*)? \\(", "features? read", "hairlines? under", "overlaps? under")) {
      String pattern = "([\\d,]+) (overlapping |intersecting )?" + count;
      assertThat(number(said, pattern))
          .as("%s in%n%s%nand in%n%s", count, said, expected)
          .isEqualTo(number(expected, pattern));
    }
    assertThat(number(said, "([\\d,]+) pairs? \\(")).as(said).isPositive();
  }

  /** Writes the same layers on one machine, and gives the summary. */
  static String commandLine(List<String> words, Path file) {
    return Lapwing.ok(
            words,
            words.contains("--skip-unreadable") ? List.of() : "--skip-unreadable",
            "--only=overlaps,problems",
            "-o",
            file)
        .err();
  }

  /** Shows only the first difference, since there may be very many rows. */
  static void assertSameRows(List<String> actual, List<String> expected) {
    for (int row = 0; row < Math.min(actual.size(), expected.size()); row++) {
      assertThat(actual.get(row)).isEqualTo(expected.get(row));
    }
    assertThat(actual.size()).isEqualTo(expected.size());
  }

  /** The number that the pattern's first group finds, or 0. */
  static long number(String text, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    return found.find() ? Long.parseLong(found.group(1).replace(",", "")) : 0;
  }

  private static Schema schema(Path layer) {
    try (Source source = Source.open(layer, LayerOptions.defaults())) {
      return source.table().schema();
    }
  }

  /** The rows of a layer as text, sorted. */
  static List<String> rows(Path layer) {
    List<String> all = new ArrayList<>();
    try (Source source = Source.open(layer, LayerOptions.defaults());
        Rows rows =
            source.table().scan(null, IntStream.range(0, source.fields().size()).toArray())) {
      while (rows.next()) {
        StoredRow row = StoredRow.at(rows, source.fields().size());
        all.add(
            Arrays.deepToString(row.values())
                + (row.geometry() == null
                    ? ""
                    : row.geometry().getGeometryType()
                        + Arrays.toString(row.geometry().getCoordinates())));
      }
    }
    Collections.sort(all);
    return all;
  }
}

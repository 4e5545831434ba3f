package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Geometry;

/**
 * How a peer's pairs compare with Lapwing's.
 *
 * @param pairs how many the peer found
 * @param hairlines those that only the peer has, and that are too thin for Lapwing to report
 * @param disputed those that only one of the two has, for no such reason, and any repeats
 */
record Agreement(long pairs, long hairlines, long disputed) {
  private record Pair(long a, long b) {}

  static Agreement ofCounts(long lapwing, long peer) {
    return new Agreement(peer, 0, Math.abs(lapwing - peer));
  }

  /** Compares two written results, of which Lapwing's has no overlap narrower than minWidth. */
  static Agreement ofFiles(Path lapwing, Path peer, double minWidth) {
    Set<Pair> unmatched = new HashSet<>();
    long ours = read(lapwing, (pair, rows) -> unmatched.add(pair));
    long repeats = ours - unmatched.size();
    List<Boolean> extraIsHairline = new ArrayList<>();
    long theirs =
        read(
            peer,
            (pair, rows) -> {
              if (!unmatched.remove(pair)) {
                extraIsHairline.add(minWidth > 0 && isHairline(rows.geometry(), minWidth));
              }
            });
    long hairlines = Collections.frequency(extraIsHairline, true);
    return new Agreement(
        theirs, hairlines, repeats + unmatched.size() + extraIsHairline.size() - hairlines);
  }

  static long count(Path result) {
    return read(result, (pair, rows) -> {});
  }

  /** Whether nothing is left after erosion by half the width, give or take 2%. */
  private static boolean isHairline(@Nullable Geometry shared, double minWidth) {
    return shared == null || shared.buffer(-0.51 * minWidth).isEmpty();
  }

  private static long read(Path result, BiConsumer<Pair, Rows> action) {
    long count = 0;
    try (Table table = Formats.open(result, null).open("overlaps")) {
      List<String> names = table.schema().fields().stream().map(Field::name).toList();
      try (Rows rows = table.scan(null, new int[] {names.indexOf("id_a"), names.indexOf("id_b")})) {
        for (; rows.next(); count++) {
          action.accept(new Pair(id(rows, 0), id(rows, 1)), rows);
        }
      }
    }
    return count;
  }

  private static long id(Rows rows, int field) {
    return Long.parseLong(String.valueOf(rows.value(field)));
  }

  String verdict() {
    if (disputed > 0) {
      return "**NO: " + disputed + " differ**";
    }
    return hairlines == 0 ? "yes" : "yes; hairlines: " + hairlines;
  }
}

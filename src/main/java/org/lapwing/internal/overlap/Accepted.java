package org.lapwing.internal.overlap;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.FieldType;
import org.lapwing.internal.format.FileNames;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;

/** The known exceptions. Within one layer, a pair may be named either way round. Immutable. */
final class Accepted {
  /** What the list says of a pair. */
  enum Status {
    NEW,
    ACCEPTED,
    CHANGED
  }

  private static final double TOLERANCE = 0.01;

  private final boolean oneLayer;
  private final boolean[] numeric = new boolean[2];

  /** The areas at which each pair was accepted; NaN stands for any. */
  private final Map<List<String>, List<Double>> areas = new HashMap<>();

  private Accepted(List<Source> sources) {
    oneLayer = sources.size() == 1;
    for (int layer = 0; layer < 2; layer++) {
      Source source = sources.get(oneLayer ? 0 : layer);
      FieldType type = source.type(source.idField());
      numeric[layer] = type == FieldType.INTEGER || type == FieldType.REAL;
    }
  }

  static Accepted read(Path file, List<Source> sources, Work work) {
    for (Source source : sources) {
      if (source.idField() == Source.FEATURE_ID && isShapefile(source)) {
        work.warn(
            "The record numbers of %s shift when it is edited, and --accepted would then hide the wrong pairs. Name a stable field with --id."
                .formatted(source.label()));
      }
    }
    Accepted accepted = new Accepted(sources);
    AcceptedFile.read(
        file,
        work,
        (place, idA, idB, area) -> {
          try {
            accepted
                .areas
                .computeIfAbsent(accepted.key(idA, idB), k -> new ArrayList<>(1))
                .add(area);
          } catch (NumberFormatException | ArithmeticException e) {
            throw new LapwingException(
                "%s: the ids \"%s\" and \"%s\" are not both numbers, as this layer's are. Give --id the field that they come from."
                    .formatted(place, idA, idB),
                e);
          }
        });
    return accepted;
  }

  Status of(PairRow row) {
    List<Double> known;
    try {
      known = areas.get(key(row.idA(), row.idB()));
    } catch (NumberFormatException e) {
      return Status.NEW;
    }
    if (known == null) {
      return Status.NEW;
    }
    // The earlier result may have been clipped, or not.
    boolean same =
        known.stream().anyMatch(then -> isNear(then, row.wholeArea()) || isNear(then, row.area()));
    return same ? Status.ACCEPTED : Status.CHANGED;
  }

  /** True also where either area is not known. */
  private static boolean isNear(double then, double now) {
    return !(Math.abs(now - then) > TOLERANCE * then);
  }

  private List<String> key(@Nullable Object idA, @Nullable Object idB) {
    String a = text(idA, numeric[0]);
    String b = text(idB, numeric[1]);
    return oneLayer && a.compareTo(b) > 0 ? List.of(b, a) : List.of(a, b);
  }

  private static String text(@Nullable Object id, boolean number) {
    String text = id == null ? "" : id.toString().strip();
    if (!number || id instanceof Long || text.isEmpty()) {
      return text;
    }
    // A spreadsheet may have saved 12 as 12.0 or 12,00.
    BigDecimal value = new BigDecimal(text.replaceFirst(",(\\d{1,2}|\\d{4,})$", ".$1"));
    BigDecimal plain = value.stripTrailingZeros();
    return Math.abs(plain.scale()) > 400 ? plain.toString() : plain.toPlainString();
  }

  private static boolean isShapefile(Source source) {
    return source.table().idColumn() == null
        && source.table().files().stream()
            .anyMatch(file -> List.of("shp", "zip").contains(FileNames.extension(file)));
  }
}

package org.lapwing.internal.overlap;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** A whole number with its thousands marked, and perhaps with decimals that are all zero. */
  private static final Pattern GROUPED =
      Pattern.compile("(-?[1-9]\\d{0,2}([,.'’\\h])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)[.,]0+)?");

  private static final Pattern THREE_ZEROS = Pattern.compile("-?\\d{1,3}[.,]000");

  private record Entry(String place, @Nullable Object idA, @Nullable Object idB, double area) {}

  private final boolean oneLayer;
  private final FieldType[] types = new FieldType[2];

  /** The areas at which each pair was accepted; NaN stands for any. */
  private final Map<List<String>, List<Double>> areas = new HashMap<>();

  private Accepted(List<Source> sources) {
    oneLayer = sources.size() == 1;
    for (int layer = 0; layer < 2; layer++) {
      Source source = sources.get(oneLayer ? 0 : layer);
      types[layer] = source.type(source.idField());
    }
  }

  static Accepted read(Path file, List<Source> sources, Work work) {
    for (int layer = 0; layer < sources.size(); layer++) {
      Source source = sources.get(layer);
      if (source.idField() == Source.FEATURE_ID && isShapefile(source)) {
        work.warn(
            "The record numbers of %s shift when it is edited, and --accepted would then hide the wrong pairs. Name a stable field with %s."
                .formatted(source.label(), layer == 0 ? "--id" : "--id-b"));
      }
    }
    Accepted accepted = new Accepted(sources);
    List<Entry> entries = new ArrayList<>();
    AcceptedFile.read(file, work, (at, a, b, area) -> entries.add(new Entry(at, a, b, area)));
    accepted.refuseIfAmbiguous(entries);
    for (Entry entry : entries) {
      try {
        accepted
            .areas
            .computeIfAbsent(accepted.key(entry.idA, entry.idB), k -> new ArrayList<>(1))
            .add(entry.area);
      } catch (NumberFormatException | ArithmeticException e) {
        throw new LapwingException(
            "%s: the ids \"%s\" and \"%s\" are not both numbers like this layer's. Give --id the field that they come from."
                .formatted(entry.place, entry.idA, entry.idB),
            e);
      }
    }
    return accepted;
  }

  /** 2.000 is 2000 in a column that has other spellings, and may be 2 in one that has not. */
  private void refuseIfAmbiguous(List<Entry> entries) {
    for (int layer = 0; layer < 2 && !entries.isEmpty(); layer++) {
      boolean first = layer == 0;
      List<String> ids = entries.stream().map(e -> String.valueOf(first ? e.idA : e.idB)).toList();
      if (types[layer] == FieldType.INTEGER
          && ids.stream().allMatch(id -> id.matches(".*[.,]000"))) {
        for (int row = 0; row < ids.size(); row++) {
          if (THREE_ZEROS.matcher(ids.get(row)).matches()) {
            throw new LapwingException(
                "%s: the id \"%s\" may have three decimals, or be in thousands. Save the ids as plain digits."
                    .formatted(entries.get(row).place, ids.get(row)));
          }
        }
      }
    }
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
    String a = text(idA, types[0]);
    String b = text(idB, types[1]);
    return oneLayer && a.compareTo(b) > 0 ? List.of(b, a) : List.of(a, b);
  }

  private static String text(@Nullable Object id, FieldType type) {
    String text = id == null ? "" : id.toString().strip();
    boolean number = type == FieldType.INTEGER || type == FieldType.REAL;
    if (!number || id instanceof Long || text.isEmpty()) {
      return text;
    }
    // A spreadsheet may have saved 1007 as 1,007, and 12 as 12.0 or 12,00.
    Matcher grouped = GROUPED.matcher(text);
    if (type == FieldType.INTEGER && grouped.matches()) {
      return grouped.group(1).replace(grouped.group(2), "");
    }
    BigDecimal value = new BigDecimal(text.replaceFirst(",(\\d{1,2}|\\d{4,})$", ".$1"));
    BigDecimal plain = value.stripTrailingZeros();
    if (type == FieldType.INTEGER && plain.scale() > 0) {
      throw new NumberFormatException(text);
    }
    return Math.abs(plain.scale()) > 400 ? plain.toString() : plain.toPlainString();
  }

  private static boolean isShapefile(Source source) {
    return source.table().idColumn() == null
        && source.table().files().stream()
            .anyMatch(file -> List.of("shp", "zip").contains(FileNames.extension(file)));
  }
}

package org.lapwing.internal.query.accepted;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.text.Excerpt;

/**
 * Normalises the ids of features and those in a file of accepted pairs, so that they can be
 * compared as text.
 */
public final class AcceptedIds {
  /** A whole number with its thousands marked, and perhaps with decimals that are all zero. */
  private static final Pattern GROUPED =
      Pattern.compile("(-?[1-9]\\d{0,2}([,.'’\\h])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)[.,]0+)?");

  private static final Pattern PLAIN = Pattern.compile("0|[1-9]\\d{0,18}");
  private static final Pattern THREE_ZEROS = Pattern.compile("-?\\d{1,3}[.,]000");

  private final boolean oneLayer;
  private final FieldType[] types;

  /**
   * @param idTypes the type of each layer's ids
   */
  public AcceptedIds(List<FieldType> idTypes) {
    oneLayer = idTypes.size() == 1;
    types = new FieldType[] {idTypes.get(0), idTypes.get(idTypes.size() - 1)};
  }

  /** The two ids of a row. Within one layer they are sorted, so that it may name either first. */
  public List<String> of(AcceptedPair pair) {
    try {
      return key(spelled(pair.idA(), types[0]), spelled(pair.idB(), types[1]));
    } catch (NumberFormatException | ArithmeticException e) {
      throw LapwingException.of(
          e,
          "%s: the ids \"%s\" and \"%s\" are not both numbers like this layer's. Give %s the field that they come from.",
          pair.row(),
          Excerpt.of(String.valueOf(pair.idA())),
          Excerpt.of(String.valueOf(pair.idB())),
          OptionKey.ID);
    }
  }

  List<String> of(Overlap row) {
    return key(of(0, row.idA()), of(1, row.idB()));
  }

  /** A feature's id, which in a column of numbers may still be text. */
  public String of(int layer, @Nullable Object id) {
    return spelled(id, id instanceof Number ? types[layer] : FieldType.TEXT);
  }

  /** An id of a row as a value of the layer's id field. */
  @Nullable Object value(int layer, @Nullable Object id) {
    String text = spelled(id, types[layer]);
    return text.isEmpty()
        ? null
        : switch (types[layer]) {
          case INTEGER -> text.matches("-?\\d{1,18}") ? (Object) Long.valueOf(text) : text;
          case REAL -> Double.valueOf(text);
          default -> id;
        };
  }

  /** Refuses a column in which every id looks like 2.000, which may mean 2 or 2000. */
  public void refuseIfAmbiguous(List<AcceptedPair> entries) {
    for (int layer = 0; layer < 2 && !entries.isEmpty(); layer++) {
      boolean first = layer == 0;
      List<String> ids =
          entries.stream().map(e -> String.valueOf(first ? e.idA() : e.idB())).toList();
      if (types[layer] == FieldType.INTEGER
          && ids.stream().allMatch(id -> id.matches(".*[.,]000"))) {
        for (int row = 0; row < ids.size(); row++) {
          if (THREE_ZEROS.matcher(ids.get(row)).matches()) {
            throw LapwingException.of(
                "%s: the id \"%s\" may have three decimals, or be in thousands. Save the ids as plain digits.",
                entries.get(row).row(), ids.get(row));
          }
        }
      }
    }
  }

  private List<String> key(String a, String b) {
    return oneLayer && a.compareTo(b) > 0 ? List.of(b, a) : List.of(a, b);
  }

  private static String spelled(@Nullable Object id, FieldType type) {
    String text = id == null ? "" : id.toString().strip();
    boolean number = type == FieldType.INTEGER || type == FieldType.REAL;
    if (!number || id instanceof Long || text.isEmpty() || PLAIN.matcher(text).matches()) {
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
}

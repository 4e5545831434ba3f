package org.lapwing.internal.output;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.LayerStyle;
import org.lapwing.model.Overlap;
import org.lapwing.model.Transfer;

/**
 * How the layers of a result look in QGIS, whose plug-in takes its styles from here too. Outlines
 * are wide, since a sliver is all outline. Whatever may lie on top of an overlap is hollow or pale.
 */
final class ResultStyles {
  private static final int RED = 0xe5383b;
  private static final int ORANGE = 0xf3722c;
  private static final int AMBER = 0xf4a100;
  private static final int BLUE = 0x1d7fd1;
  private static final int PURPLE = 0x8338ec;
  private static final int GREEN = 0x2a9d8f;
  private static final int GREY = 0x6c757d;
  private static final int CHARCOAL = 0x343a40;
  private static final int[] RAMP = {0xe3ece9, 0xfdb863, 0xf1683c, 0xc81d25, 0x67001f};
  private static final int[] SHARES = {0, 1, 10, 50, 90, 100};
  private static final double NO_LIMIT = 1e9;
  private static final int GROUP_COLOURS = 8;
  private static final int MOST_CLASS_COLOURS = 100;
  private static final double GOLDEN_ANGLE = 137.5;
  private static final QmlSymbol PLAIN = new QmlSymbol(BLUE, 0.35, 0.4);

  private ResultStyles() {}

  /** The style of the layer that has this name without its prefix. */
  static LayerStyle of(String layer, List<Field> fields) {
    return (dimension, values) -> {
      QmlRenderer renderer = new QmlRenderer(dimension);
      return switch (layer.replaceFirst("_(lines|points)$", "")) {
        case "overlaps" -> byKind(renderer);
        case "overlapping" -> renderer.single(new QmlSymbol(AMBER, 0.15, 0.2));
        case "gaps" -> renderer.single(finding(BLUE));
        case "changes" -> byReason(renderer);
        case "cleaned" -> renderer.single(new QmlSymbol(GREEN, 0.15, 0.2));
        case "removed" -> renderer.single(new QmlSymbol(PURPLE, 0.35, 0.4));
        case "problems" -> renderer.single(new QmlSymbol(CHARCOAL, 0, 0.2));
        case "groups" -> byGroup(renderer);
        case "per_feature" -> byShare(renderer);
        case "depth" -> byDepth(renderer);
        case "classes" -> byClass(renderer, fields, values);
        default -> renderer.single(PLAIN);
      };
    };
  }

  private static QmlSymbol finding(int colour) {
    return new QmlSymbol(colour, 0.6, 0.6, true);
  }

  private static String byKind(QmlRenderer renderer) {
    for (Overlap.Kind kind : Overlap.Kind.values()) {
      int colour =
          switch (kind) {
            case PARTIAL -> RED;
            case CONTAINS, WITHIN -> ORANGE;
            case DUPLICATE -> PURPLE;
            case TOUCH -> GREY;
            case NEAR -> GREEN;
          };
      renderer.category(kind.label(), kind.label(), finding(colour));
    }
    return renderer.categorized("kind");
  }

  private static String byReason(QmlRenderer renderer) {
    for (Transfer.Reason reason : Transfer.Reason.values()) {
      renderer.category(
          reason.label(), reason.label(), finding(reason == Transfer.Reason.GAP ? BLUE : RED));
    }
    return renderer.categorized("reason");
  }

  /** Groups may be countless, so their colours repeat. */
  private static String byGroup(QmlRenderer renderer) {
    for (int rest = 0; rest < GROUP_COLOURS; rest++) {
      int first = rest == 0 ? GROUP_COLOURS : rest;
      String label = first + ", " + (first + GROUP_COLOURS) + ", …";
      renderer.category(String.valueOf(rest), label, new QmlSymbol(pastel(rest), 0.35, 0.3));
    }
    return renderer.categorized("\"group\" % " + GROUP_COLOURS);
  }

  /** A feature whose share is not known is drawn with the lowest. */
  private static String byShare(QmlRenderer renderer) {
    for (int step = 0; step < RAMP.length; step++) {
      String label = SHARES[step] + " to " + SHARES[step + 1] + "%";
      double upper = step + 1 < RAMP.length ? SHARES[step + 1] : NO_LIMIT;
      renderer.range(SHARES[step], upper, label, new QmlSymbol(RAMP[step], 0.6, 0.2));
    }
    return renderer.graduated("coalesce(pct, 0)");
  }

  private static String byDepth(QmlRenderer renderer) {
    for (int depth = 1; depth <= RAMP.length; depth++) {
      boolean last = depth == RAMP.length;
      QmlSymbol symbol = new QmlSymbol(RAMP[depth - 1], 0.85, depth == 1 ? 0.1 : 0.4);
      renderer.range(
          depth - 0.5, last ? NO_LIMIT : depth + 0.5, depth + (last ? " or more" : ""), symbol);
    }
    return renderer.graduated("depth");
  }

  private static String byClass(
      QmlRenderer renderer, List<Field> fields, LayerStyle.DistinctValues values) {
    Field field =
        fields.stream().filter(each -> each.name().equals("class")).findFirst().orElseThrow();
    List<@Nullable Object> classes = values.of(field, MOST_CLASS_COLOURS + 1);
    if (classes.size() > MOST_CLASS_COLOURS) {
      return renderer.single(PLAIN);
    }
    boolean hasOthers = false;
    for (int i = 0; i < classes.size(); i++) {
      String value = asQgisSpellsIt(classes.get(i));
      if (value.isEmpty()) {
        hasOthers = true;
      } else {
        renderer.category(value, value, new QmlSymbol(pastel(i), 0.6, 0.1));
      }
    }
    if (hasOthers || field.type() == FieldType.REAL || field.type() == FieldType.TIMESTAMP) {
      // Versions of QGIS differ in how they spell these two types. No feature may go undrawn.
      renderer.category("", "other", new QmlSymbol(GREY, 0.6, 0.1));
    }
    return renderer.categorized(
        field.type() == FieldType.TIMESTAMP ? "left(to_string(\"class\"), 19)" : "class");
  }

  private static String asQgisSpellsIt(@Nullable Object value) {
    if (value instanceof Double real && Double.isFinite(real)) {
      return BigDecimal.valueOf(real).stripTrailingZeros().toPlainString();
    } else if (value instanceof Instant time) {
      return time.toString().substring(0, 19);
    }
    return value == null || value instanceof byte[] ? "" : value.toString();
  }

  /** A soft colour, whose hue is far from those of the indexes near it. */
  private static int pastel(int index) {
    double hue = 200 + GOLDEN_ANGLE * index;
    int colour = 0;
    for (int primary = 0; primary < 360; primary += 120) {
      colour = colour << 8 | (int) (160 + 60 * Math.cos(Math.toRadians(hue - primary)));
    }
    return colour;
  }
}

package org.lapwing.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.colour.HalfSpace;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.classes.HalfSpaceRange;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;

/**
 * Reads the rule that gives a half-space. Each error quotes the term that is wrong.
 *
 * <pre>
 * rule    = sum ("&lt;=" | "&gt;=") sum
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor}
 * factor  = ("+" | "-") factor | number | name | '"' name '"' | "(" sum ")"
 * </pre>
 */
public final class HalfSpaceParser {
  private static final OptionKey OPTION = OptionKey.HALFSPACE;
  private static final String EXAMPLE = "Write it like \"0.02*x + 0.01*y - height <= 150\".";
  private static final String LINEAR = "A term may be a number, a name, or a number times a name.";
  private static final int LONGEST = 1000;
  private static final int MOST_DECIMALS = 22;
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");
  private static final Pattern SIGN_OR_NAME = Pattern.compile("[≤≥−]|" + FieldNames.QUOTED);
  private static final Map<String, String> SIGNS = Map.of("≤", "<=", "≥", ">=", "−", "-");

  private final String text;
  private final Source source;
  private int at;

  /** Reads a linear rule over x, y and the layer's numeric fields. */
  public static HalfSpaceRange parse(String rule, Source source) {
    return new HalfSpaceParser(rule, source).parse();
  }

  private HalfSpaceParser(String text, Source source) {
    if (text.length() > LONGEST) {
      throw error("the rule is longer than " + LONGEST + " characters. Shorten it.");
    }
    this.text =
        SIGN_OR_NAME.matcher(text).replaceAll(found -> SIGNS.getOrDefault(found.group(), "$0"));
    this.source = source;
  }

  private HalfSpaceRange parse() {
    LinearExpression left = sum();
    boolean atMost = take("<=");
    if (!atMost && !take(">=")) {
      throw error(
          at == text.length()
              ? "\"%s\" compares nothing. %s".formatted(Excerpt.of(text), EXAMPLE)
              : "\"%s\" must begin with <= or >=, since a range holds its edge.".formatted(rest()));
    }
    LinearExpression excess = left.plus(sum().negated());
    if (at < text.length()) {
      throw error("\"%s\" follows the end of the rule. %s".formatted(rest(), EXAMPLE));
    }
    if (excess.isNumber()) {
      throw error(
          "\"%s\" depends on neither x, y nor a field. %s".formatted(Excerpt.of(text), EXAMPLE));
    }
    return cut(atMost ? excess.negated() : excess);
  }

  /**
   * Where the expression is not negative. Decimal coefficients are scaled to whole numbers, which
   * doubles hold exactly. The bound gives way by its rounding, so that a stored 0.3 is at least
   * 0.3.
   */
  private HalfSpaceRange cut(LinearExpression inside) {
    List<Integer> axes = new ArrayList<>(inside.terms().keySet());
    if (axes.size() == 1) {
      axes.add(
          axes.get(0) == HalfSpaceRange.X ? 1 : 0,
          axes.get(0) == HalfSpaceRange.X ? HalfSpaceRange.Y : HalfSpaceRange.X);
    }
    int decimals =
        inside.terms().values().stream()
            .mapToInt(factor -> Math.min(MOST_DECIMALS, factor.stripTrailingZeros().scale()))
            .reduce(0, Math::max);
    double[] normal =
        axes.stream()
            .map(axis -> inside.terms().getOrDefault(axis, BigDecimal.ZERO))
            .mapToDouble(factor -> factor.scaleByPowerOfTen(decimals).doubleValue())
            .toArray();
    double constant = inside.constant().scaleByPowerOfTen(decimals).doubleValue();
    long usable =
        Arrays.stream(normal).map(Math::abs).filter(size -> size > 1e-200 && size < 1e200).count();
    if (usable < inside.terms().size() || Math.abs(constant) > 1e300) {
      throw error(
          "a number in \"%s\" is too large or too small. Rescale the rule."
              .formatted(Excerpt.of(text)));
    }
    return new HalfSpaceRange(
        List.copyOf(axes), HalfSpace.of(normal, constant + 2 * Math.ulp(constant)), OPTION);
  }

  private LinearExpression sum() {
    LinearExpression sum = product();
    while (true) {
      if (take("+")) {
        sum = sum.plus(product());
      } else if (take("-")) {
        sum = sum.plus(product().negated());
      } else {
        return sum;
      }
    }
  }

  private LinearExpression product() {
    int start = at;
    LinearExpression product = factor();
    while (at < text.length() && "+-<>=!)".indexOf(text.charAt(at)) < 0) {
      if (take("^") || take("**")) {
        factor();
        throw notLinear(start);
      }
      boolean divides = take("/");
      if (!divides && !take("*")) {
        throw error("\"%s\" is not understood. %s".formatted(term(start), EXAMPLE));
      }
      LinearExpression next = factor();
      if (!next.isNumber() && (divides || !product.isNumber())) {
        throw notLinear(start);
      }
      if (divides && next.constant().signum() == 0) {
        throw error("\"%s\" divides by zero. Correct the term.".formatted(term(start)));
      }
      product =
          divides
              ? product.over(next)
              : next.isNumber() ? product.times(next) : next.times(product);
    }
    return product;
  }

  private LinearExpression factor() {
    int start = at;
    if (take("-")) {
      return factor().negated();
    }
    if (take("+")) {
      return factor();
    }
    if (take("(")) {
      LinearExpression inner = sum();
      if (!take(")")) {
        throw error("\"%s\" lacks its closing bracket. Add one.".formatted(term(start)));
      }
      return inner;
    }
    String number = take(NUMBER);
    if (number != null) {
      return LinearExpression.number(new BigDecimal(number));
    }
    String quoted = take(FieldNames.QUOTED);
    if (quoted != null) {
      return field(FieldNames.unquoted(quoted));
    }
    String name = take(NAME);
    if (name == null) {
      String place =
          at == text.length() ? "at the end of \"" + Excerpt.of(text) : "before \"" + rest();
      throw error("a number or a name is missing %s\". %s".formatted(place, EXAMPLE));
    }
    if (text.startsWith("(", at)) {
      throw notLinear(start);
    }
    boolean isField = source.fields().stream().anyMatch(field -> field.name().equals(name));
    int coordinate = (isField ? List.of("x", "y") : List.of("x", "y", "X", "Y")).indexOf(name);
    return coordinate < 0
        ? field(name)
        : LinearExpression.variable(HalfSpaceRange.PLANE.get(coordinate % 2));
  }

  private LinearExpression field(String name) {
    int field = source.field(name, OPTION);
    FieldType type = source.type(field);
    if (type != FieldType.INTEGER && type != FieldType.REAL) {
      throw error(
          Message.of(
              "\"%s\" is a %s field of %s, not a number. Use numeric fields here, and %s or %s for others.",
              name,
              type.name().toLowerCase(Locale.ROOT),
              source.label(),
              OptionKey.WHERE,
              OptionKey.SPAN));
    }
    return LinearExpression.variable(field);
  }

  /** Takes a symbol if it is next, and the space around it. */
  private boolean take(String symbol) {
    skipSpace();
    boolean next = text.startsWith(symbol, at);
    at += next ? symbol.length() : 0;
    skipSpace();
    return next;
  }

  private @Nullable String take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    return matcher.lookingAt() && take(matcher.group()) ? matcher.group() : null;
  }

  private void skipSpace() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
  }

  /** The text from a position to the end of the term that is being read. */
  private String term(int start) {
    int end = at;
    for (int depth = 0; end < text.length(); end++) {
      char next = text.charAt(end);
      if (depth == 0 && "+-<>=)".indexOf(next) >= 0) {
        break;
      }
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
    }
    return Excerpt.of(text.substring(start, end).strip());
  }

  private String rest() {
    return Excerpt.of(text.substring(at).strip());
  }

  private LapwingException notLinear(int start) {
    return error("the term \"%s\" is not linear. %s".formatted(term(start), LINEAR));
  }

  private static LapwingException error(Object message) {
    return LapwingException.of("In %s, %s", OPTION, message);
  }
}

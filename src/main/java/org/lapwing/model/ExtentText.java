package org.lapwing.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An extent as people type and read it. */
final class ExtentText {
  private static final Pattern QGIS = Pattern.compile("([^\\[]*)\\[([^]]*)]");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private ExtentText() {}

  static Extent parse(String text) {
    Matcher qgis = QGIS.matcher(text.strip());
    if (!qgis.matches()) {
      double[] ends = numbers(text, text);
      return Extent.of(ends[0], ends[1], ends[2], ends[3]);
    }
    double[] ends = numbers(qgis.group(1), text);
    Extent extent = Extent.of(ends[0], ends[2], ends[1], ends[3]);
    return qgis.group(2).isBlank() ? extent : extent.withCrs(qgis.group(2).strip());
  }

  static String format(double... ends) {
    return Arrays.stream(ends).mapToObj(ExtentText::plain).collect(Collectors.joining(","));
  }

  private static double[] numbers(String list, String whole) {
    String[] words = list.strip().replace('−', '-').split("\\s*[,;]\\s*|\\s+", -1);
    if (words.length != 4 || !Arrays.stream(words).allMatch(NUMBER.asMatchPredicate())) {
      throw new LapwingException(
          "Cannot read the extent \""
              + whole
              + "\". Give four numbers with decimal points: XMIN,YMIN,XMAX,YMAX.");
    }
    return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
  }

  private static String plain(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}

package org.lapwing.internal.plan.accepted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lapwing.internal.query.accepted.AcceptedPair.AREA;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_A;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_B;
import static org.lapwing.internal.query.accepted.AcceptedPair.LENGTH;
import static org.lapwing.internal.query.accepted.AcceptedPair.MATCH;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.saved.SideFile;
import org.lapwing.model.Gap;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Overlap;
import org.lapwing.text.csv.CsvCells;
import org.lapwing.text.csv.CsvTable;
import org.lapwing.text.csv.CsvTable.Header;
import org.lapwing.text.csv.TextFile;
import org.locationtech.jts.geom.Point;

/**
 * Appends a row to a CSV file in the file's own dialect. The old rows are copied unchanged. The
 * copy replaces the file only if it reads back as the old rows and the new one.
 */
public final class AcceptedCsv {
  private static final String PAIR_HEADER = "id_a,id_b,area_m2,length_m,x,y";
  private static final String GAP_HEADER = "gap,area_m2,width_m,x,y";
  private static final String REASON = "reason";
  private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");
  private static final Pattern LINE = Pattern.compile("[^\r\n]+");

  private AcceptedCsv() {}

  /**
   * The values of a row, by column.
   *
   * @param needed the columns that are added to a file that lacks them
   */
  private record NewRow(
      AcceptedKind kind,
      Map<String, Object> texts,
      Map<String, Double> numbers,
      List<String> needed) {}

  /**
   * A measure that is NaN is left empty, which accepts the pair at any size.
   *
   * @param byPlace whether its ids may change, so that the row must also hold without them
   */
  public static void append(Path file, Overlap pair, String reason, boolean byPlace) {
    requireCsv(file);
    Object idA = pair.idA();
    Object idB = pair.idB();
    if (idA == null || idB == null || idA.toString().isBlank() || idB.toString().isBlank()) {
      throw LapwingException.of(
          "A feature of this pair has no id, so %s cannot name it. Give %s a field that is always filled.",
          file, OptionKey.ID);
    }
    Point point = pair.point();
    Map<String, Double> numbers =
        Map.of(
            AREA,
            pair.area(),
            LENGTH,
            Double.isNaN(pair.length()) && pair.area() == 0 ? 0 : pair.length(),
            "x",
            point.isEmpty() ? Double.NaN : point.getX(),
            "y",
            point.isEmpty() ? Double.NaN : point.getY());
    Map<String, Object> texts =
        Map.of(
            ID_A,
            idA,
            ID_B,
            idB,
            REASON,
            oneLine(reason),
            MATCH,
            byPlace ? AcceptedPair.PLACE : "");
    List<String> needed =
        new ArrayList<>(byPlace ? List.of(AREA, LENGTH, "x", "y", MATCH) : List.of());
    if (!reason.isBlank()) {
      needed.add(REASON);
    }
    append(file, new NewRow(AcceptedKind.PAIRS, texts, numbers, needed));
  }

  /** The gaps of a file of pairs go to its sibling, as those of a check do. */
  public static void append(Path file, Gap gap, String reason) {
    requireCsv(file);
    List<String> columns = AcceptedKind.GAPS.columns;
    if (isFresh(file)) {
      replace(file, staged -> Files.writeString(staged, PAIR_HEADER + "\n"));
    }
    Path target = file;
    if (!CsvTable.hasColumns(file, columns)) {
      // A sibling is read only beside a file of pairs. This refuses any other.
      CsvTable.header(file, AcceptedKind.PAIRS.columns);
      target = AcceptedFile.sibling(file, AcceptedKind.GAPS.layer);
    }
    int number = 1 + (isFresh(target) ? 0 : entries(target, AcceptedKind.GAPS).size());
    append(
        target,
        new NewRow(
            AcceptedKind.GAPS,
            Map.of("gap", number, REASON, oneLine(reason)),
            Map.of(
                AREA,
                gap.area(),
                "width_m",
                gap.width(),
                "x",
                gap.point().getX(),
                "y",
                gap.point().getY()),
            reason.isBlank() ? List.of("x", "y") : List.of("x", "y", REASON)));
  }

  private static void append(Path file, NewRow row) {
    replace(file, staged -> copyWithRow(file, staged, row));
  }

  private static void requireCsv(Path file) {
    if (Formats.isLayer(file) || AcceptedJson.reads(file)) {
      throw LapwingException.of(
          "%s is an earlier result, and pairs are added only to CSV. Give %s a .csv file.",
          file, OptionKey.ACCEPTED);
    }
  }

  private static void replace(Path file, SideFile.Content content) {
    SideFile.replace(
        file, Message.of("Give %s a file that you can write.", OptionKey.ACCEPTED), content);
  }

  private static boolean isFresh(Path file) {
    return file.toFile().length() == 0;
  }

  private static void copyWithRow(Path file, Path staged, NewRow row) throws IOException {
    boolean fresh = isFresh(file);
    String ownHeader = row.kind == AcceptedKind.PAIRS ? PAIR_HEADER : GAP_HEADER;
    byte[] old = fresh ? (ownHeader + "\n").getBytes(UTF_8) : Files.readAllBytes(file);
    List<Entry> expected = new ArrayList<>(fresh ? List.of() : entries(file, row.kind));
    Charset charset = TextFile.charset(old);
    String text = new String(old, charset);
    Files.write(staged, old);
    Files.write(staged, withColumns(old, charset, CsvTable.header(staged, row.kind.columns), row));
    Header header = CsvTable.header(staged, row.kind.columns);
    expected.add(
        entry(
            name -> row.texts.getOrDefault(name, "").toString().strip(),
            header.keys().contains(key(AREA))
                ? row.numbers.getOrDefault(AREA, Double.NaN)
                : Double.NaN,
            row.kind));
    String end = text.contains("\r\n") ? "\r\n" : "\n";
    boolean comma = !header.separator().equals(",") && !DECIMAL_POINT.matcher(text).find();
    Files.write(
        staged,
        ((text.endsWith("\n") || text.endsWith("\r") ? "" : end) + line(header, row, comma) + end)
            .getBytes(charset),
        StandardOpenOption.APPEND);
    if (!readsAs(staged, row.kind, expected)) {
      throw LapwingException.of(
          "Cannot add a %s to %s in its own layout. Save it as UTF-8 CSV with the header %s and no row of totals.",
          row.kind == AcceptedKind.PAIRS ? "pair" : "gap",
          file,
          row.kind == AcceptedKind.PAIRS ? "id_a,id_b,area_m2" : GAP_HEADER);
    }
  }

  /** The file, with the columns that the row needs and the header lacks at the header's end. */
  private static byte[] withColumns(byte[] old, Charset charset, Header header, NewRow row) {
    String added =
        row.needed.stream()
            .filter(name -> !header.keys().contains(key(name)))
            .map(name -> header.separator() + name)
            .collect(Collectors.joining());
    String text = new String(old, charset);
    int end =
        LINE.matcher(text)
            .results()
            .filter(
                line ->
                    Stream.of(line.group().split(Pattern.quote(header.separator())))
                        .map(AcceptedCsv::key)
                        .toList()
                        .containsAll(row.kind.columns.stream().map(AcceptedCsv::key).toList()))
            .mapToInt(line -> text.substring(0, line.end()).getBytes(charset).length)
            .findFirst()
            .orElse(old.length);
    byte[] names = added.getBytes(charset);
    return ByteBuffer.allocate(old.length + names.length)
        .put(old, 0, end)
        .put(names)
        .put(old, end, old.length - end)
        .array();
  }

  private static String line(Header header, NewRow row, boolean decimalComma) {
    Map<String, String> cells = new HashMap<>();
    row.texts.forEach((name, value) -> cells.put(key(name), CsvCells.cell(value)));
    row.numbers.forEach(
        (name, value) ->
            cells.put(key(name), decimal(value).replace('.', decimalComma ? ',' : '.')));
    String separator = header.separator();
    return header.keys().stream()
        .map(name -> cells.getOrDefault(name, ""))
        .map(cell -> cell.contains(separator) && !cell.startsWith("\"") ? '"' + cell + '"' : cell)
        .collect(Collectors.joining(separator));
  }

  /** The form in which a {@link Header} has a name. */
  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  private static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  /** With four decimals or more, so that the mark cannot pass for one of thousands. */
  private static String decimal(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    return exact.setScale(Math.max(4, exact.scale())).toPlainString();
  }

  private static boolean readsAs(Path file, AcceptedKind kind, List<Entry> expected) {
    try {
      return entries(file, kind).equals(expected);
    } catch (LapwingException e) {
      return false;
    }
  }

  private static List<Entry> entries(Path file, AcceptedKind kind) {
    return CsvTable.read(
        file, kind.columns, row -> entry(row::text, row.number(AREA).orElse(Double.NaN), kind));
  }

  private static Entry entry(UnaryOperator<String> text, double area, AcceptedKind kind) {
    List<String> names =
        kind == AcceptedKind.PAIRS ? List.of(ID_A, ID_B, REASON) : List.of("gap", REASON);
    return new Entry(names.stream().map(text).toList(), area);
  }

  private record Entry(List<String> texts, double area) {}
}

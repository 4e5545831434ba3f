package org.lapwing.internal.plan.accepted;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.saved.SideFile;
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
 * Appends a row to a CSV file in the file's own dialect. The old bytes are copied unchanged. The
 * copy replaces the file only if it reads back as the old rows and the new one.
 */
public final class AcceptedCsv {
  private static final List<String> IDS = List.of("id_a", "id_b");
  private static final String HEADER = "id_a,id_b,area_m2,length_m,x,y";
  private static final Pattern DECIMAL_POINT = Pattern.compile("\\d\\.\\d");

  private AcceptedCsv() {}

  /** A measure that is NaN is left empty, which accepts the pair at any size. */
  public static void append(Path file, Overlap pair) {
    Object idA = pair.idA();
    Object idB = pair.idB();
    Point point = pair.point();
    Map<String, Double> numbers =
        Map.of(
            "aream2", pair.area(),
            "lengthm", Double.isNaN(pair.length()) && pair.area() == 0 ? 0 : pair.length(),
            "x", point.isEmpty() ? Double.NaN : point.getX(),
            "y", point.isEmpty() ? Double.NaN : point.getY());
    if (Formats.isLayer(file) || AcceptedJson.reads(file)) {
      throw LapwingException.of(
          "%s is an earlier result, and pairs are added only to CSV. Give %s a .csv file.",
          file, OptionKey.ACCEPTED);
    }
    if (idA == null || idB == null || idA.toString().isBlank() || idB.toString().isBlank()) {
      throw LapwingException.of(
          "A feature of this pair has no id, so %s cannot name it. Give %s a field that is always filled.",
          file, OptionKey.ID);
    }
    SideFile.replace(
        file,
        Message.of("Give %s a file that you can write.", OptionKey.ACCEPTED),
        staged -> copyWithRow(file, staged, idA, idB, numbers));
  }

  private static void copyWithRow(
      Path file, Path staged, Object idA, Object idB, Map<String, Double> numbers)
      throws IOException {
    boolean fresh = !Files.exists(file) || Files.size(file) == 0;
    byte[] old = fresh ? (HEADER + "\n").getBytes(UTF_8) : Files.readAllBytes(file);
    List<Entry> expected = new ArrayList<>(fresh ? List.of() : entries(file));
    Charset charset = TextFile.charset(old);
    String text = new String(old, charset);
    Files.write(staged, old);
    Header header = CsvTable.header(staged, IDS);
    double kept =
        header.keys().contains("aream2") ? numbers.getOrDefault("aream2", Double.NaN) : Double.NaN;
    expected.add(new Entry(idA.toString().strip(), idB.toString().strip(), kept));

    String end = text.contains("\r\n") ? "\r\n" : "\n";
    boolean comma = !header.separator().equals(",") && !DECIMAL_POINT.matcher(text).find();
    String row =
        row(
            header,
            idA,
            idB,
            name ->
                decimal(numbers.getOrDefault(name, Double.NaN)).replace('.', comma ? ',' : '.'));
    Files.write(
        staged,
        ((text.endsWith("\n") || text.endsWith("\r") ? "" : end) + row + end).getBytes(charset),
        StandardOpenOption.APPEND);
    if (!readsAs(staged, expected)) {
      throw LapwingException.of(
          "Cannot add a pair to %s in its own layout. Save it as UTF-8 CSV with the header id_a,id_b,area_m2 and no row of totals.",
          file);
    }
  }

  private static String row(Header header, Object idA, Object idB, UnaryOperator<String> number) {
    String separator = header.separator();
    StringJoiner row = new StringJoiner(separator);
    for (String name : header.keys()) {
      String cell =
          switch (name) {
            case "ida" -> CsvCells.cell(idA);
            case "idb" -> CsvCells.cell(idB);
            default -> number.apply(name);
          };
      row.add(cell.contains(separator) && !cell.startsWith("\"") ? '"' + cell + '"' : cell);
    }
    return row.toString();
  }

  /** With four decimals or more, so that the mark cannot pass for one of thousands. */
  private static String decimal(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    return exact.setScale(Math.max(4, exact.scale())).toPlainString();
  }

  private static boolean readsAs(Path file, List<Entry> expected) {
    try {
      return entries(file).equals(expected);
    } catch (LapwingException e) {
      return false;
    }
  }

  private static List<Entry> entries(Path file) {
    return CsvTable.read(
        file,
        IDS,
        row ->
            new Entry(
                row.text(IDS.get(0)),
                row.text(IDS.get(1)),
                row.number(AcceptedPair.AREA).orElse(Double.NaN)));
  }

  private record Entry(String idA, String idB, double area) {}
}

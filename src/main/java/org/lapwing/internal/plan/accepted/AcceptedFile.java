package org.lapwing.internal.plan.accepted;

import static org.lapwing.internal.plan.accepted.AcceptedKind.GAPS;
import static org.lapwing.internal.plan.accepted.AcceptedKind.PAIRS;
import static org.lapwing.internal.query.accepted.AcceptedPair.AREA;
import static org.lapwing.internal.query.accepted.AcceptedPair.DISTANCE;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_A;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_B;
import static org.lapwing.internal.query.accepted.AcceptedPair.KIND;
import static org.lapwing.internal.query.accepted.AcceptedPair.LENGTH;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.accepted.AcceptedIds;
import org.lapwing.internal.query.accepted.AcceptedPair;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.csv.CsvTable;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Reads pairs and gaps from a CSV file, or from an earlier result in any format that Lapwing writes
 * or prints. A gap is read as a pair without ids.
 */
public final class AcceptedFile {

  private AcceptedFile() {}

  /** The rows of a file. Either list may be empty. */
  public record Contents(List<AcceptedPair> pairs, List<AcceptedPair> gaps) {}

  /** The file's rows of one kind. A file that does not list that kind is refused. */
  public static List<AcceptedPair> read(Path file, AcceptedKind kind, Work work) {
    List<AcceptedPair> rows = rows(file, kind, work::warn);
    if (rows != null) {
      return rows;
    }
    AcceptedKind other = kind == PAIRS ? GAPS : PAIRS;
    if (rows(file, other, warning -> {}) != null) {
      throw LapwingException.of(
          "%s lists %s, and no %s. Give %s an earlier result with the layer %s.",
          file, other.label(), kind.label(), OptionKey.ACCEPTED, kind.layer);
    }
    if (!Formats.isLayer(file) && !AcceptedJson.reads(file)) {
      // This fails, and names the column that is missing.
      CsvTable.header(file, kind.columns);
    }
    throw LapwingException.of(
        "%s has no %s%s. Give %s an earlier result, or a CSV file.",
        file,
        AcceptedJson.reads(file) ? "" : "layer with the columns ",
        String.join(" and ", kind.columns),
        OptionKey.ACCEPTED);
  }

  /** Whether {@link #read} would find this kind in the file, or beside it. */
  public static boolean lists(Path file, AcceptedKind kind) {
    return rows(file, kind, warning -> {}) != null;
  }

  /** Whichever of the two kinds the file lists. A file that lists neither is refused. */
  public static Contents readEither(Path file, Work work) {
    List<AcceptedPair> pairs = rows(file, PAIRS, work::warn);
    List<AcceptedPair> gaps = rows(file, GAPS, work::warn);
    if (pairs == null && gaps == null) {
      throw LapwingException.of(
          "%s lists neither pairs (columns id_a,id_b) nor gaps (columns gap,area_m2,x,y). Give %s an earlier result, or a CSV file.",
          file, OptionKey.ACCEPTED);
    }
    return new Contents(
        Objects.requireNonNullElse(pairs, List.of()), Objects.requireNonNullElse(gaps, List.of()));
  }

  /** The pairs that were read from a file, ready to be matched with those of these layers. */
  public static Accepted matcher(
      Path file, List<AcceptedPair> pairs, List<Source> sources, Work work) {
    AcceptedIds ids =
        new AcceptedIds(sources.stream().map(source -> source.type(source.idField())).toList());

    ids.refuseIfAmbiguous(pairs);
    Set<String> named =
        pairs.stream().flatMap(pair -> ids.of(pair).stream()).collect(Collectors.toSet());
    List<Set<String>> filtered = new ArrayList<>();
    for (int layer = 0; layer < sources.size(); layer++) {
      Source source = sources.get(layer);
      filtered.add(filteredIds(source, layer, ids, named));
      if (isNumberedByRecord(source) && pairs.stream().anyMatch(pair -> pair.ground().isEmpty())) {
        work.warn(
            Message.of(
                "The record numbers of %s shift when it is edited, and %s does not say where its pairs lie. Add the columns x,y, or name a stable field with %s.",
                source.label(), file, layer == 0 ? OptionKey.ID : OptionKey.ID_B));
      }
    }
    return new Accepted(pairs, ids, filtered);
  }

  /**
   * Those of the named ids that the layer's filter hides. Their pairs must not be reported as
   * resolved.
   */
  private static Set<String> filteredIds(
      Source source, int layer, AcceptedIds ids, Set<String> named) {

    Set<String> hidden = new HashSet<>();
    if (source.options().where().isEmpty()) {
      return hidden;
    }

    ScanColumns columns = new ScanColumns();
    int slot = columns.add(source.idField());
    Predicate<Rows> filter = source.filter(columns);
    try (Rows rows = source.table().scan(null, columns.fields())) {
      while (rows.next()) {
        String id = ids.of(layer, ScanColumns.value(rows, slot));
        try {
          if (named.contains(id) && !filter.test(rows)) {
            hidden.add(id);
          }
        } catch (UnreadableGeometry e) {
          hidden.add(id);
        }
      }
    }
    return hidden;
  }

  private static boolean isNumberedByRecord(Source source) {
    return source.idField() == Source.FEATURE_ID
        && source.table().idColumn() == null
        && (!source.table().files().isEmpty() || source.table().database() != null);
  }

  /** Keeps a result from replacing the rows of these kinds. */
  public static void spare(Path file, ResultFile result, AcceptedKind... kinds) {
    for (AcceptedKind kind : kinds) {
      if (Formats.can(file, Capability.ADD_LAYERS)) {
        layers(file, Formats.openHaving(file, kind.columns), kind, warning -> {})
            .forEach(layer -> result.spare(file, layer));
      } else {
        result.spare(file);
        siblings(file, kind).forEach(result::spare);
      }
    }
  }

  /** Null if the file does not list this kind. */
  private static @Nullable List<AcceptedPair> rows(
      Path file, AcceptedKind kind, Consumer<String> warnings) {
    List<AcceptedPair> rows = new ArrayList<>();
    boolean listed = readInto(rows, file, kind, warnings);
    // Only a result of check has pairs in its first file and gaps beside it.
    if (kind == PAIRS
        ? listed
        : rows.isEmpty() && readInto(new ArrayList<>(), file, PAIRS, warning -> {})) {
      for (Path sibling : siblings(file, kind)) {
        listed |= readInto(rows, sibling, kind, warnings);
      }
    }
    for (AcceptedPair row : rows) {
      if (kind == GAPS && row.ground().isEmpty()) {
        throw LapwingException.of(
            "%s: a gap is known by its place, and this one has none. Give its x and y, or remove the row.",
            row.row());
      }
    }
    return listed ? rows : null;
  }

  /** The files in which a format of one layer a file keeps further rows of this kind. */
  private static List<Path> siblings(Path file, AcceptedKind kind) {
    if (Formats.can(file, Capability.ADD_LAYERS)) {
      return List.of();
    }
    return (kind == PAIRS ? ResultFile.family(kind.layer).stream().skip(1) : Stream.of(kind.layer))
        .map(layer -> sibling(file, layer))
        .filter(Files::isRegularFile)
        .toList();
  }

  static Path sibling(Path file, String layer) {
    return file.resolveSibling(
        FileNames.stem(file) + "_" + layer + "." + FileNames.extension(file));
  }

  /** Adds the rows of one file, and says whether it lists this kind. */
  private static boolean readInto(
      List<AcceptedPair> rows, Path file, AcceptedKind kind, Consumer<String> warnings) {
    if (Formats.isLayer(file) && !AcceptedJson.reads(file)) {
      Dataset dataset = Formats.openHaving(file, kind.columns);
      List<String> layers = layers(file, dataset, kind, warnings);
      for (String name : layers) {
        try (Table table = dataset.open(name)) {
          readTable(table, rows);
        }
      }
      return !layers.isEmpty();
    } else if (AcceptedJson.reads(file)) {
      return AcceptedJson.read(file, kind, rows);
    } else if (!CsvTable.hasColumns(file, kind.columns)) {
      return false;
    }
    rows.addAll(CsvTable.read(file, kind.columns, row -> pair(row, file, kind)));
    return true;
  }

  private static AcceptedPair pair(CsvTable.Row row, Path file, AcceptedKind kind) {
    String place = file + ", line " + row.line();
    if (kind == PAIRS && (row.text(ID_A).isBlank() || row.text(ID_B).isBlank())) {
      throw new LapwingException(place + ": an id is missing. Give both id_a and id_b.");
    }
    double area = row.number(AREA).orElse(Double.NaN);
    // A row that Lapwing printed or wrote has a kind, and so leaves its length empty on purpose.
    boolean printed = !row.text(KIND).isBlank();
    double length = AcceptedPair.length(printed, row.number(LENGTH).orElse(Double.NaN), area);
    return new AcceptedPair(
        place,
        row.text(ID_A),
        row.text(ID_B),
        area,
        length,
        AcceptedPair.distance(row.text(KIND), row.number(DISTANCE).orElse(Double.NaN)),
        ground(row, place),
        Crs.NONE,
        row.text(AcceptedPair.MATCH).equalsIgnoreCase(AcceptedPair.PLACE));
  }

  private static PackedGeometry ground(CsvTable.Row row, String place) {
    String wkt = row.text("wkt");
    if (wkt.isBlank()) {
      return AcceptedPair.point(
          row.number("x").orElse(Double.NaN), row.number("y").orElse(Double.NaN));
    }
    try {
      if (!wkt.toUpperCase(Locale.ROOT).contains("COLLECTION")) {
        return Jts.packed(new WKTReader().read(wkt));
      }
    } catch (ParseException | IllegalArgumentException e) {
      throw LapwingException.of(
          e,
          "%s: the WKT cannot be read; a spreadsheet may have cut it. Give %s the file as Lapwing wrote it.",
          place,
          OptionKey.ACCEPTED);
    }
    throw new LapwingException(
        place + ": the WKT is a collection, which no result holds. Remove it.");
  }

  /** The layers of this kind of the file's one result, or else of the result without a prefix. */
  private static List<String> layers(
      Path file, Dataset dataset, AcceptedKind kind, Consumer<String> warnings) {
    Map<String, String> resultOfLayer = new TreeMap<>();
    for (String name : dataset.names()) {
      try (Table table = dataset.open(name)) {
        boolean gone = column(table, "area_before_m2") >= 0 && column(table, AREA) < 0;
        if (!gone && kind.columns.stream().allMatch(key -> column(table, key) >= 0)) {
          resultOfLayer.put(name, name.replaceFirst("_(lines|points)$", ""));
        }
      }
    }
    Set<String> results = new TreeSet<>(resultOfLayer.values());
    if (results.size() > 1) {
      if (!results.contains(kind.layer)) {
        throw LapwingException.of(
            "%s holds several results: %s. Give %s a file with one.",
            file, results, OptionKey.ACCEPTED);
      }
      warnings.accept(
          "%s holds several results. The accepted %s are those of its layer %s."
              .formatted(file, kind.label(), kind.layer));
      resultOfLayer.values().removeIf(result -> !result.equals(kind.layer));
    }
    return List.copyOf(resultOfLayer.keySet());
  }

  private static void readTable(Table table, List<AcceptedPair> pairs) {
    List<String> names =
        Stream.of(ID_A, ID_B, AREA, LENGTH, KIND, DISTANCE)
            .filter(name -> column(table, name) >= 0)
            .toList();
    boolean hasIds = names.contains(ID_A) && names.contains(ID_B);
    try (Rows rows =
        table.scan(null, names.stream().mapToInt(name -> column(table, name)).toArray())) {
      while (rows.next()) {
        double area = number(rows, names.indexOf(AREA));
        double length = number(rows, names.indexOf(LENGTH));
        pairs.add(
            new AcceptedPair(
                table.label() + ", feature " + rows.id(),
                hasIds ? rows.value(0) : null,
                hasIds ? rows.value(1) : null,
                area,
                AcceptedPair.length(names.contains(LENGTH), length, area),
                AcceptedPair.distance(
                    names.contains(KIND) ? rows.value(names.indexOf(KIND)) : null,
                    number(rows, names.indexOf(DISTANCE))),
                Objects.requireNonNullElse(rows.shape(), PackedGeometry.EMPTY),
                table.schema().crs(),
                false));
      }
    }
  }

  private static double number(Rows rows, int slot) {
    return slot >= 0 && rows.value(slot) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  private static int column(Table table, String name) {
    var fields = table.schema().fields();
    return IntStream.range(0, fields.size())
        .filter(field -> fields.get(field).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }
}

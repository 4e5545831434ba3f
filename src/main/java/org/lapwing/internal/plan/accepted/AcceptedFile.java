package org.lapwing.internal.plan.accepted;

import static org.lapwing.internal.query.accepted.AcceptedPair.AREA;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_A;
import static org.lapwing.internal.query.accepted.AcceptedPair.ID_B;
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

/** Reads pairs from a CSV file, or from an earlier result in any format that Lapwing writes. */
public final class AcceptedFile {

  private static final List<String> LOWER_DIMENSIONS = List.of("overlaps_lines", "overlaps_points");

  private AcceptedFile() {}

  /** The file's pairs, ready to be matched with those of these layers. */
  public static Accepted read(Path file, List<Source> sources, Work work) {
    AcceptedIds ids =
        new AcceptedIds(sources.stream().map(source -> source.type(source.idField())).toList());
    List<AcceptedPair> pairs = pairs(file, work);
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
        && !source.table().files().isEmpty();
  }

  private static List<AcceptedPair> pairs(Path file, Work work) {
    List<AcceptedPair> pairs = new ArrayList<>();
    for (Path part : files(file)) {
      if (Formats.can(part, Capability.READ)) {
        readLayers(part, work, pairs);
      } else if (AcceptedJson.reads(part)) {
        AcceptedJson.read(part, pairs);
      } else {
        pairs.addAll(CsvTable.read(part, List.of(ID_A, ID_B), row -> pair(row, part)));
      }
    }
    return pairs;
  }

  /** Keeps a result from replacing what is read here. */
  public static void spare(Path file, ResultFile result) {
    for (Path part : files(file)) {
      if (Formats.can(part, Capability.ADD_LAYERS)) {
        layers(part, Formats.open(part, null), warning -> {})
            .forEach(layer -> result.spare(part, layer));
      } else {
        result.spare(part);
      }
    }
  }

  /** The file, and those beside it in which a format of one layer a file keeps lines and points. */
  private static List<Path> files(Path file) {
    Stream<Path> siblings =
        LOWER_DIMENSIONS.stream()
            .map(layer -> FileNames.stem(file) + "_" + layer + "." + FileNames.extension(file))
            .map(file::resolveSibling);
    return Stream.concat(Stream.of(file), siblings.filter(Files::isRegularFile)).toList();
  }

  private static AcceptedPair pair(CsvTable.Row row, Path file) {
    String place = file + ", line " + row.line();
    if (row.text(ID_A).isBlank() || row.text(ID_B).isBlank()) {
      throw new LapwingException(place + ": an id is missing. Give both id_a and id_b.");
    }
    double area = row.number(AREA).orElse(Double.NaN);
    // A row that Lapwing printed or wrote has a kind, and so leaves its length empty on purpose.
    boolean printed = !row.text("kind").isBlank();
    double length = AcceptedPair.length(printed, row.number(LENGTH).orElse(Double.NaN), area);
    return new AcceptedPair(
        place, row.text(ID_A), row.text(ID_B), area, length, ground(row, place), Crs.NONE);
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

  private static void readLayers(Path file, Work work, List<AcceptedPair> pairs) {
    Dataset dataset = Formats.open(file, null);
    for (String name : layers(file, dataset, work::warn)) {
      try (Table table = dataset.open(name)) {
        readTable(table, pairs);
      }
    }
  }

  /** The layers of pairs of the file's one result, or else of the result without a prefix. */
  private static List<String> layers(Path file, Dataset dataset, Consumer<String> warnings) {
    Map<String, String> resultOfLayer = new TreeMap<>();
    for (String name : dataset.names()) {
      try (Table table = dataset.open(name)) {
        boolean gone = column(table, "area_before_m2") >= 0 && column(table, AREA) < 0;
        if (column(table, ID_A) >= 0 && column(table, ID_B) >= 0 && !gone) {
          resultOfLayer.put(name, name.replaceFirst("_(lines|points)$", ""));
        }
      }
    }
    TreeSet<String> results = new TreeSet<>(resultOfLayer.values());
    if (results.size() != 1 && !results.contains("overlaps")) {
      throw new LapwingException(
          results.isEmpty()
              ? Message.of(
                  "%s has no layer with the columns id_a and id_b. Give %s an earlier result, or a CSV file.",
                  file, OptionKey.ACCEPTED)
              : Message.of(
                  "%s holds several results: %s. Give %s a file with one.",
                  file, results, OptionKey.ACCEPTED));
    }
    String chosen = results.size() == 1 ? results.first() : "overlaps";
    if (results.size() > 1) {
      warnings.accept(
          file + " holds several results. The accepted pairs are those of its layer overlaps.");
    }
    return resultOfLayer.keySet().stream()
        .filter(name -> chosen.equals(resultOfLayer.get(name)))
        .toList();
  }

  private static void readTable(Table table, List<AcceptedPair> pairs) {
    List<String> names =
        Stream.of(ID_A, ID_B, AREA, LENGTH).filter(name -> column(table, name) >= 0).toList();
    try (Rows rows =
        table.scan(null, names.stream().mapToInt(name -> column(table, name)).toArray())) {
      while (rows.next()) {
        double area = number(rows, names.indexOf(AREA));
        double length = number(rows, names.indexOf(LENGTH));
        pairs.add(
            new AcceptedPair(
                table.label() + ", feature " + rows.id(),
                rows.value(0),
                rows.value(1),
                area,
                AcceptedPair.length(names.contains(LENGTH), length, area),
                Objects.requireNonNullElse(rows.shape(), PackedGeometry.EMPTY),
                table.schema().crs()));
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

package org.lapwing.internal.overlap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Dataset;
import org.lapwing.internal.format.FileErrors;
import org.lapwing.internal.format.FileNames;
import org.lapwing.internal.format.Formats;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Table;
import org.lapwing.internal.typed.TypedTable;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;

/** Reads pairs from a CSV file, or from an earlier result in any format that Lapwing writes. */
final class AcceptedFile {
  private static final String ID_A = "id_a";
  private static final String ID_B = "id_b";
  private static final String AREA = "area_m2";
  private static final List<String> LOWER_DIMENSIONS = List.of("overlaps_lines", "overlaps_points");

  /** Takes a pair, where it stands, and its area or NaN. */
  @FunctionalInterface
  interface Sink {
    void accept(String place, @Nullable Object idA, @Nullable Object idB, double area);
  }

  private AcceptedFile() {}

  static void read(Path file, Work work, Sink sink) {
    readOne(file, work, sink);
    // A result in a format of one layer a file keeps its lines and points beside it.
    for (String layer : LOWER_DIMENSIONS) {
      Path sibling =
          file.resolveSibling(FileNames.stem(file) + "_" + layer + "." + FileNames.extension(file));
      if (Files.isRegularFile(sibling)) {
        readOne(sibling, work, sink);
      }
    }
  }

  private static void readOne(Path file, Work work, Sink sink) {
    switch (FileNames.extension(file)) {
      case "gpkg", "shp", "zip" -> readLayers(file, work, sink);
      case "json", "geojson" -> readJson(file, sink);
      default -> readCsv(file, sink);
    }
  }

  private static void readCsv(Path file, Sink sink) {
    for (TypedTable.Row row : TypedTable.read(file, List.of(ID_A, ID_B)).rows()) {
      String place = file + ", line " + row.line();
      if (row.text(ID_A).isBlank() || row.text(ID_B).isBlank()) {
        throw new LapwingException(place + ": an id is missing. Give both id_a and id_b.");
      }
      sink.accept(place, row.text(ID_A), row.text(ID_B), row.number(AREA).orElse(Double.NaN));
    }
  }

  private static void readLayers(Path file, Work work, Sink sink) {
    Dataset dataset = Formats.open(file, null);
    Map<String, String> resultOfLayer = new HashMap<>();
    for (String name :
        Stream.concat(dataset.featureLayers().stream(), dataset.attributeTables().stream())
            .toList()) {
      try (Table table = dataset.open(name)) {
        if (column(table, ID_A) >= 0 && column(table, ID_B) >= 0) {
          resultOfLayer.put(name, name.replaceFirst("_(lines|points)$", ""));
        }
      }
    }
    TreeSet<String> results = new TreeSet<>(resultOfLayer.values());
    if (results.size() != 1 && !results.contains("overlaps")) {
      throw new LapwingException(
          results.isEmpty()
              ? file
                  + " has no layer with the columns id_a and id_b. Give --accepted an earlier result, or a CSV file."
              : "%s holds several results: %s. Give --accepted a file with one."
                  .formatted(file, String.join(", ", results)));
    }
    String chosen = results.size() == 1 ? results.first() : "overlaps";
    if (results.size() > 1) {
      work.warn(
          file + " holds several results. The accepted pairs are those of its layer overlaps.");
    }
    for (String name : new TreeSet<>(resultOfLayer.keySet())) {
      if (chosen.equals(resultOfLayer.get(name))) {
        try (Table table = dataset.open(name)) {
          readTable(table, sink);
        }
      }
    }
  }

  private static void readTable(Table table, Sink sink) {
    int[] fields =
        Stream.of(ID_A, ID_B, AREA).mapToInt(c -> column(table, c)).filter(c -> c >= 0).toArray();
    try (Rows rows = table.scan(null, fields)) {
      while (rows.next()) {
        double area =
            fields.length > 2 && rows.value(2) instanceof Number n ? n.doubleValue() : Double.NaN;
        sink.accept(table.label() + ", feature " + rows.id(), rows.value(0), rows.value(1), area);
      }
    }
  }

  private static int column(Table table, String name) {
    var fields = table.schema().fields();
    return IntStream.range(0, fields.size())
        .filter(field -> fields.get(field).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  /** Takes each object that has both ids: a GeoJSON feature's properties, or a printed row. */
  private static void readJson(Path file, Sink sink) {
    Map<String, String> row = new HashMap<>();
    boolean anyObject = false;
    boolean anyPair = false;
    try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String name = json.currentName();
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL && name != null) {
          row.put(name, token.isNumeric() || !name.equals(AREA) ? json.getText() : "NaN");
        } else if (token == JsonToken.END_OBJECT) {
          anyObject |= "properties".equals(name);
          if (row.containsKey(ID_A) && row.containsKey(ID_B)) {
            anyPair = true;
            String place = file + ", line " + json.currentLocation().getLineNr();
            double area = Double.parseDouble(row.getOrDefault(AREA, "NaN"));
            sink.accept(place, row.get(ID_A), row.get(ID_B), area);
          }
          row.clear();
        }
      }
    } catch (JsonProcessingException e) {
      throw new LapwingException(
          file + " is not whole JSON. Give --accepted an earlier result, or a CSV file.", e);
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
    if (anyObject && !anyPair) {
      throw new LapwingException(
          file + " has no id_a and id_b. Give --accepted an earlier result, or a CSV file.");
    }
  }
}

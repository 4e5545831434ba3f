package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.model.OptionKey;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.WriteOptions;

/** The attributes of a finding's features, side by side and cut to a size that a page can hold. */
final class AttributeTable {
  private static final int MOST_FIELDS = 12;

  private final List<Source> sources;

  /** For each layer, the positions of the fields that were asked for. */
  private final List<List<Integer>> fields = new ArrayList<>();

  private final Map<List<Long>, Map<String, String>> values = new HashMap<>();

  /** Refuses a field that no layer has. */
  AttributeTable(List<Source> sources, ReportOptions options) {
    this.sources = sources;
    WriteOptions kept =
        options.keep().map(WriteOptions.defaults()::withKeep).orElse(WriteOptions.defaults());
    CopiedAttributes chosen = new CopiedAttributes(sources, kept);
    for (int layer = 0; layer < sources.size(); layer++) {
      Source source = sources.get(layer);
      fields.add(
          chosen.fields(layer, "").stream()
              .map(field -> source.field(field.name(), OptionKey.KEEP))
              .toList());
    }
  }

  /** Reads the values of these findings' features. */
  void fetch(List<Finding> findings) {
    for (int layer = 0; layer < sources.size(); layer++) {
      Source source = sources.get(layer);
      List<Integer> shown = fields.get(layer).stream().limit(MOST_FIELDS).toList();
      ScanColumns columns = new ScanColumns();
      int[] slots = shown.stream().mapToInt(columns::add).toArray();
      try (Rows rows = source.table().fetch(Finding.fids(findings, layer), columns.fields())) {
        while (rows.next()) {
          Map<String, String> row = new LinkedHashMap<>();
          for (int i = 0; i < slots.length; i++) {
            row.put(
                source.fieldName(shown.get(i)), Phrases.value(ScanColumns.value(rows, slots[i])));
          }
          values.put(List.of((long) layer, rows.id()), row);
        }
      }
    }
  }

  /**
   * A row for each field in which a feature has a value: its name, and then a cell for each
   * feature.
   */
  List<List<String>> rows(Finding finding) {
    List<Map<String, String>> members =
        finding.members().stream()
            .map(
                member ->
                    values.getOrDefault(List.of((long) member.layer(), member.fid()), Map.of()))
            .toList();
    return members.stream()
        .flatMap(member -> member.keySet().stream())
        .distinct()
        .filter(
            name -> members.stream().anyMatch(member -> !member.getOrDefault(name, "").isEmpty()))
        .map(
            name ->
                Stream.concat(
                        Stream.of(Phrases.value(name)),
                        members.stream().map(member -> member.getOrDefault(name, "")))
                    .toList())
        .toList();
  }

  /** A sentence for the reader, if some fields are not shown. */
  Optional<String> note() {
    return Optional.of("Only the first " + MOST_FIELDS + " fields of a layer are shown.")
        .filter(any -> fields.stream().anyMatch(all -> all.size() > MOST_FIELDS));
  }
}

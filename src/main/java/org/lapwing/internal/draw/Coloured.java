package org.lapwing.internal.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.FieldType;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.layer.Classes;
import org.lapwing.internal.layer.Columns;
import org.lapwing.internal.layer.Features;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;

/**
 * The classes of the first layer of features that are loaded already. Never change the codes.
 *
 * @param values the classes, the commonest first
 * @param codes for each feature, the position of its class
 */
@SuppressWarnings("ArrayRecordComponent")
public record Coloured(List<@Nullable Object> values, int[] codes) {
  /** Reads one field, and no geometry. */
  public static Coloured read(Features features, int count, String name, Work work) {
    Source source = features.sources().get(0);
    int field = source.field(name, "--by");
    FieldType type = source.type(field);
    if (type == FieldType.BLOB) {
      throw new LapwingException(
          "%s of %s holds binary data. Give --by another field.".formatted(name, source.label()));
    }
    Columns columns = new Columns();
    int slot = columns.add(field);
    Map<@Nullable Object, Members> classes = new LinkedHashMap<>();
    work.begin("Reading " + name, count, 1);
    try (Rows rows = source.table().scan(null, columns.fields())) {
      for (int feature = 0; feature < count && rows.next(); ) {
        if (rows.id() == features.fid(feature)) {
          Object value = Classes.as(type, Columns.value(rows, slot));
          classes.computeIfAbsent(value, v -> new Members(v, new IntList())).features.add(feature);
          if (++feature % 4096 == 0) {
            work.advance(4096);
          }
        }
      }
    }
    List<Members> sorted = new ArrayList<>(classes.values());
    if (sorted.stream().mapToInt(members -> members.features.size()).sum() < count) {
      throw new LapwingException(source.label() + " has changed since it was read. Open it again.");
    }
    sorted.sort(Comparator.comparingInt(members -> -members.features.size()));
    List<@Nullable Object> values = new ArrayList<>();
    int[] codes = new int[count];
    for (Members members : sorted) {
      for (int feature : members.features.toArray()) {
        codes[feature] = values.size();
      }
      values.add(members.value);
    }
    return new Coloured(Collections.unmodifiableList(values), codes);
  }

  private record Members(@Nullable Object value, IntList features) {}
}

package org.lapwing.internal.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;

/** The classes of a drawing's first layer, ranked from the commonest on. Immutable. */
public final class ClassColouring {
  private final List<@Nullable Object> values;
  private final int[] ranks;

  private ClassColouring(List<@Nullable Object> values, int[] ranks) {
    this.values = values;
    this.ranks = ranks;
  }

  /** Reads one field, and no geometry. */
  public static ClassColouring by(String field, Drawing drawing, RunOptions run) {
    return Work.run(run, work -> read(drawing, field, work));
  }

  /** The classes in the order of their ranks. The empty value is null. */
  public List<@Nullable Object> classes() {
    return values;
  }

  /** The rank of a feature's class. */
  public int rankOf(int feature) {
    return ranks[feature];
  }

  private static ClassColouring read(Drawing drawing, String name, Work work) {
    FeatureSet features = drawing.features();
    int count = drawing.size(0);
    Source source = drawing.sources.get(0);
    int field = source.field(name, OptionKey.BY);
    FieldType type = source.type(field);
    if (type == FieldType.BLOB) {
      throw new LapwingException(
          Message.of(
              "%s of %s holds binary data. Give %s another field.",
              name, source.label(), OptionKey.BY));
    }
    ScanColumns columns = new ScanColumns();
    int slot = columns.add(field);
    Map<@Nullable Object, Members> classes = new LinkedHashMap<>();
    work.begin("Reading " + name, count, 1);
    try (Rows rows = source.table().scan(null, columns.fields())) {
      for (int feature = 0; feature < count && rows.next(); ) {
        if (rows.id() == features.fid(feature)) {
          Object value = ClassColumn.as(type, ScanColumns.value(rows, slot));
          classes.computeIfAbsent(value, v -> new Members(v, new IntList())).features.add(feature);
          if (++feature % 4096 == 0) {
            work.advance(4096);
          }
        }
      }
    }
    List<Members> sorted = new ArrayList<>(classes.values());
    if (sorted.stream().mapToInt(members -> members.features.size()).sum() < count) {
      throw drawing.changed(0);
    }
    sorted.sort(Comparator.comparingInt(members -> -members.features.size()));
    List<@Nullable Object> values = new ArrayList<>();
    int[] ranks = new int[count];
    for (Members members : sorted) {
      for (int feature : members.features.toArray()) {
        ranks[feature] = values.size();
      }
      values.add(members.value);
    }
    return new ClassColouring(Collections.unmodifiableList(values), ranks);
  }

  private record Members(@Nullable Object value, IntList features) {}
}

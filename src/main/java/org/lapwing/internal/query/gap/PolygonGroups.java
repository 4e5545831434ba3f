package org.lapwing.internal.query.gap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.IntList;

/** Divides a layer's polygons into the groups that are each to be a coverage of their own. */
public final class PolygonGroups {
  private PolygonGroups() {}

  /**
   * The numbers of each group's features, ascending, among those that pass a test. There is at
   * least one group.
   */
  public static List<int[]> of(FeatureSet features, List<String> same, IntPredicate test) {
    IntStream chosen = IntStream.range(0, features.size()).filter(test);
    List<ClassColumn> columns = ClassField.same(same).stream().map(features::classes).toList();
    if (columns.isEmpty()) {
      return List.of(chosen.toArray());
    }
    Map<List<Integer>, IntList> groups = new LinkedHashMap<>();
    chosen.forEach(
        feature ->
            groups
                .computeIfAbsent(
                    columns.stream().map(column -> column.code(feature)).toList(),
                    key -> new IntList())
                .add(feature));
    return groups.isEmpty()
        ? List.of(new int[0])
        : groups.values().stream().map(IntList::toArray).toList();
  }
}

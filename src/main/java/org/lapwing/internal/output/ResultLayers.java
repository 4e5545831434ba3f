package org.lapwing.internal.output;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers that the commands write, and the columns by which each is told from a user's own layer
 * of the same name. A layer may gain columns after these, but these must stay first.
 */
public final class ResultLayers {
  /**
   * For each main layer, itself and then the layers that go with it. {@code check} and {@code
   * clean} also borrow the layers of other commands.
   */
  static final List<List<String>> RESULTS =
      List.of(
          List.of(
              "overlaps",
              "overlaps_lines",
              "overlaps_points",
              "overlapping",
              "overlapping_lines",
              "overlapping_points",
              "overlaps_by_class",
              "resolved",
              "problems"),
          List.of(
              "selected",
              "selected_lines",
              "selected_points",
              "crossings",
              "selected_by_class",
              "problems"),
          DigestWriter.GROUP_LAYERS,
          DigestWriter.SHARE_LAYERS,
          DigestWriter.NAME_LAYERS,
          List.of("classes", "problems"),
          List.of("depth", "problems"),
          List.of("gaps", "problems"),
          List.of("cleaned", "removed", "changes", "problems"),
          List.of("problems"));

  /** The layers that a check of every test may write. */
  public static final List<String> OF_CHECK =
      Stream.concat(RESULTS.get(0).stream(), Stream.of(GapWriter.GAPS)).toList();

  /** Patterns of the names with a comma after each. A shapefile has cut them to 10 letters. */
  private static final Map<String, String> COLUMNS =
      Map.ofEntries(
          Map.entry("overlaps", "id_a,id_b,kind,area_m2,length_m,pct_a,pct_b,.*"),
          Map.entry("overlapping", "id,source,partners,area_m2,pct,.*"),
          Map.entry("overlaps_by_class", "class_a,class_b,(pairs,area_m2,.*)?"),
          Map.entry("groups", "group,id,source,size,.*"),
          Map.entry("per_feature", "id,(partners,area_m2,pct,best_id|class,area_m2,pct),.*"),
          Map.entry("resolved", "id_a,id_b,area_befor(e_m2)?,.*"),
          Map.entry("problems", "id,source,action,reason,.*"),
          Map.entry("selected", "id,.*"),
          Map.entry("crossings", "id,y,"),
          Map.entry("selected_by_class", "class,count,"),
          Map.entry("classes", "class,|count,|class,count,(area_m2,net_area_m2?,pct,.*)?"),
          Map.entry("depth", "depth,ids,area_m2,.*"),
          Map.entry("gaps", "gap,area_m2,width_m,neighbours,.*"),
          Map.entry("cleaned", "(.*,)?source_id,.*"),
          Map.entry("removed", "(.*,)?source_id,.*"),
          Map.entry("changes", "from_id,to_id,reason,area_m2,.*"));

  private ResultLayers() {}

  /** Whether a layer with these columns is one that Lapwing wrote under this name. */
  static boolean fits(String layer, @Nullable List<String> columns) {
    String own = COLUMNS.get(layer.replaceFirst("_(lines|points)$", ""));
    return own != null
        && columns != null
        && (columns.isEmpty()
            || Pattern.matches(
                "(?s)(query,)?(extent,)?(" + own + ")", String.join(",", columns) + ","));
  }

  /** Whether a layer is made even when it has no rows. */
  static boolean isAlwaysWritten(String layer) {
    return !layer.matches(".*_(lines|points)|crossings|resolved|removed|problems");
  }
}

package org.lapwing.internal.crs.definition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the registered CRS that matches a definition. Codes and names only propose candidates. A
 * candidate is accepted if its datum, ellipsoid, unit, method and parameters all agree.
 */
public final class Identification {
  private Identification() {}

  /**
   * The registered CRS that a definition is the same as; null if there is none.
   *
   * @param claimedCode the code that the file gives beside the text, or 0
   */
  public static Registry.@Nullable Entry of(Definition definition, int claimedCode) {
    if (definition.kind == Definition.Kind.LOCAL) {
      return null;
    }
    Registry.Entry found = first(List.of(claimedCode, code(definition.wkt)), definition, true);
    if (found != null && found.authority().equals("EPSG")) {
      return found;
    }
    if (definition.method.equals(Definition.PSEUDO_MERCATOR)) {
      return first(List.of(3857), definition, false);
    }
    Registry.Entry named = first(namesakes(definition.name), definition, false);
    if (named != null && (found == null || named.authority().equals("EPSG"))) {
      return named;
    }
    return found == null && definition.kind == Definition.Kind.GEOGRAPHIC
        ? first(Registry.geographicCodes(definition.datumCode()), definition, false)
        : found;
  }

  /**
   * The codes that go by a name. One whose own name it is comes before those that have it as an
   * alias.
   */
  private static List<Integer> namesakes(String name) {
    List<Integer> codes = new ArrayList<>(Registry.codes(name));
    String quoted = "[" + WktNode.quote(name) + ",";
    codes.sort(
        Comparator.comparing(
            code -> {
              Registry.Entry entry = Registry.find(code);
              return entry == null
                  || !entry.authority().equals("EPSG")
                  || !entry.wkt().startsWith(quoted, entry.wkt().indexOf('['));
            }));
    return codes;
  }

  /** The code that a node of the text gives itself, or 0. */
  public static int code(WktNode crs) {
    WktNode authority = crs.find("AUTHORITY");
    return authority != null
            && List.of("epsg", "esri").contains(Definition.key(authority.name()))
            && authority.text(1).matches("\\d{1,9}")
        ? Integer.parseInt(authority.text(1))
        : 0;
  }

  private static Registry.@Nullable Entry first(
      List<Integer> codes, Definition definition, boolean claimed) {
    for (int code : codes) {
      Registry.Entry entry = code <= 0 ? null : Registry.find(code);
      if (entry != null
          && (agrees(definition, entry.definition(), claimed)
              || (!entry.esriWkt().isEmpty()
                  && agrees(
                      definition, new Definition(WktNode.parse(entry.esriWkt())), claimed)))) {
        return entry;
      }
    }
    return null;
  }

  /**
   * A text that names its code may leave out its axes, and spell its datum in a way that no table
   * lists.
   */
  private static boolean agrees(Definition definition, Definition other, boolean claimed) {
    return definition.hasSameNumbers(other)
        && (definition.axes.isSameAs(other.axes)
            || (claimed && definition.wkt.find("AXIS") == null))
        && (definition.hasSameDatum(other)
            || (claimed
                && code(definition.wkt) != 0
                && definition.datumCode() == 0
                && definition.toWgs84.stream().allMatch(value -> value == 0)));
  }
}

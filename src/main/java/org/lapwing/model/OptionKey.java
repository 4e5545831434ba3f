package org.lapwing.model;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An option that a {@link Message} can name. Each front end has its own words for it. A key that
 * ends in {@code _B} is the second layer's. A later release may add keys.
 */
public enum OptionKey {
  LAYER("withName"),
  LAYER_B("withName"),
  WHERE("withWhere"),
  WHERE_B("withWhere"),
  CRS("withCrs"),
  CRS_B("withCrs"),
  ENCODING("withEncoding"),
  ENCODING_B("withEncoding"),
  GEOMETRY("withGeometryFields"),
  GEOMETRY_B("withGeometryFields"),
  ID("withIdField"),
  ID_B("withIdField"),
  SPAN("withSpan"),
  SPAN_B("withSpan"),
  INCLUSIVE_END("withInclusiveEnd"),
  GRID("withGrid"),
  LONG_EDGES("withLongEdges"),
  SKIP_UNREADABLE("withSkipUnreadable"),
  EXTENT("Extent.of"),
  EXTENT_CRS("Extent.withCrs"),
  EXTENTS("Extents.read"),
  EXTENTS_LAYER("withName"),
  SPAN_RANGE("Extent.withSpanRange"),
  RELATION("withRelation"),
  MIN_WIDTH("withMinWidth"),
  MIN_AREA("withMinArea"),
  DISTANCE("withDistance"),
  KIND("withKinds"),
  MIN_PCT("withMinPercent"),
  EARLIER("withEarlier"),
  EARLIER_B("withEarlierB"),
  GROUPS("groups"),
  PER_FEATURE("perFeature"),
  NAMES("classNames"),
  CLIP("withClip"),
  SAME("withSame"),
  DIFFERENT("withDifferent"),
  BY("withBy"),
  BY_B("withByB"),
  ACCEPTED("withAccepted"),
  APPROX("withApproximation"),
  UNREFINED("withUnrefined"),
  MAX_WIDTH("withMaxWidth"),
  MAX_AREA("withMaxArea"),
  WITHIN("withWithin"),
  WITHIN_LAYER("withName"),
  WITHIN_CRS("withCrs"),
  TESTS("withTests"),
  OVERLAP_TO("withOverlapTo"),
  MAX_OVERLAP_WIDTH("withMaxOverlapWidth"),
  MAX_GAP_WIDTH("withMaxGapWidth"),
  SNAP("withSnap"),
  FIXED("withFixed"),
  BY_DEPTH("byDepth"),
  MIN_DEPTH("withMinDepth"),
  LEFT_OF("leftOf"),
  HALFSPACE("inHalfSpace"),
  AT("Range.at"),
  CIRCLE("Range.circle"),
  IN("Range.shape"),
  IN_LAYER("withName"),
  IN_WHERE("withWhere"),
  IN_CRS("withCrs"),
  TRIANGLE("Range.triangle"),
  OBSERVER("the observer"),
  SECTOR("Range.sector"),
  POLYGON("Range.polygon"),
  ROTATED("Range.rotated"),
  RAY("Range.ray"),
  AS_LINES("Range.rayAmongLines"),
  TRANSECT("Range.transect"),

  OUTPUT("writeTo"),
  REPORT("withReport"),
  REPORT_LAYER("withLayerNames"),
  OVERWRITE("withOverwrite"),
  NAME("withPrefix"),
  KEEP("withKeep"),
  ONLY("withOnly"),
  INDEX("withIndex"),
  THREADS("withThreads"),
  HEAP("-Xmx");

  private final String method;

  OptionKey(String method) {
    this.method = method;
  }

  /** The key as text, such as {@code min-width}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The same option of the second layer, or this one if it holds for both layers. */
  public OptionKey ofSecondLayer() {
    return Arrays.stream(values())
        .filter(other -> other.name().equals(name() + "_B"))
        .findAny()
        .orElse(this);
  }

  /** A message that names this option together with a value: text, a number or a constant. */
  public Message with(Object value) {
    return Message.naming(this, value);
  }

  /** As a Java caller sets it. */
  String inJava(@Nullable Object value) {
    if (value == null || this == HEAP) {
      return method + (value == null ? "" : value) + whose();
    }
    return method + (value instanceof String ? "(\"%s\")" : "(%s)").formatted(value) + whose();
  }

  private String whose() {
    return name().endsWith("_B") && !method.endsWith("B") ? " of the second layer" : "";
  }
}

package org.lapwing.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Two features and what they share. Within one layer {@code a} comes first in the layer, or under
 * {@link OverlapOptions#withEarlier} is the later one. With two layers, {@code a} is of the first.
 * A measure that is not known is NaN: all of them for an unrefined pair, and for the rare pair
 * whose overlay failed, which is listed as a {@link Problem} too.
 */
public interface Overlap {
  /** How two features lie to each other. To cover is to hold at least 99.9%. */
  enum Kind {
    /** Each covers the other. */
    DUPLICATE,
    /** {@code a} covers {@code b}. */
    CONTAINS,
    /** {@code b} covers {@code a}. */
    WITHIN,
    /** Neither covers the other, or it is not known. */
    PARTIAL,
    /** They only touch, in space or in a span. */
    TOUCH,
    /** They share nothing, but lie within {@link OverlapOptions#withDistance} of each other. */
    NEAR;

    /** The word in the column {@code kind}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Why a pair is reported, under {@link OverlapOptions#withAccepted}. */
  enum Status {
    /** It is not among the accepted pairs. */
    NEW,
    /** It was accepted, and has since grown by over 1%. */
    GROWN;

    /** The word in the column {@code status}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The name of the extent in which the pair was found. */
  String extent();

  /** The first feature's id: a {@code Long}, or the value of the layer's id field. */
  @Nullable Object idA();

  /** The second feature's id. */
  @Nullable Object idB();

  /** The first feature's feature id, which {@link #idA} is too unless the layer has an id field. */
  long featureIdA();

  /** The second feature's feature id. */
  long featureIdB();

  /** Of the features taken whole, also where the shared part is clipped. */
  Kind kind();

  /** The shared area in square metres; 0 for lines and points. */
  double area();

  /** The length in metres where the shared part is a line, and NaN elsewhere. */
  double length();

  /** The share of {@code a}, from 0 to 100: by area, by length for a line, or by points. */
  double percentA();

  /** The share of {@code b}. */
  double percentB();

  /** The least distance between the two in metres; 0 where they share a point. */
  double distance();

  /**
   * How much earlier {@code b} is than {@code a}, in days for dates. NaN without {@link
   * OverlapOptions#withEarlier}.
   */
  double apart();

  /**
   * The values that {@link org.lapwing.Overlaps#keeping} asks for, by the names of their columns.
   */
  Map<String, @Nullable Object> attributes();

  /**
   * The start and the end of the shared range in each span in turn: a {@code Double}, a {@code
   * LocalDate} or an {@code Instant}, or null for an open end.
   */
  List<@Nullable Object> spans();

  /**
   * The shared polygons, or else lines, or else points, in the CRS of the first layer. It may be
   * computed by this call. Empty for an unrefined pair. For a {@link Kind#NEAR} pair it is the
   * shortest line between the two, or a point where they meet.
   */
  Geometry geometry();

  /**
   * A point of {@link #geometry}, inside it if it is a polygon. It may be computed by this call.
   */
  Point point();

  /** Which of the features were repaired: {@code a}, {@code b}, {@code both}, or empty text. */
  String repaired();

  /**
   * Whether the pair may be only the error of a datum shift that had no grid: two polygons whose
   * overlap, or the gap between them, is narrower than the error that is stated for that shift at
   * their place.
   */
  boolean uncertain();

  /** Whether the pair is new, as all are where none were accepted, or has grown. */
  Status status();

  /** The area in square metres at which a pair that has grown was accepted; else NaN. */
  double areaBefore();
}

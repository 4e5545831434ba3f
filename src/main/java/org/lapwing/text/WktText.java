package org.lapwing.text;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Reads a geometry that a user gives as well-known text. */
public final class WktText {
  private static final int MAX_CHARACTERS = 4_000_000;

  /** The same limit on nesting as for geometries in files. */
  private static final int MAX_COLLECTIONS = 32;

  /** The brackets of a multipolygon, which is the deepest geometry that a collection can hold. */
  private static final int OWN_BRACKETS = 3;

  private WktText() {}

  /**
   * Reads one geometry, whose coordinates are all finite.
   *
   * @throws ParseException with a short clause that says what is wrong
   */
  public static Geometry read(String wkt) throws ParseException {
    if (wkt.length() > MAX_CHARACTERS) {
      throw new ParseException("it is over the limit of 4,000,000 characters");
    }
    // JTS recurses into collections, and says nothing of what follows the first geometry.
    if (!wkt.substring(end(wkt, 0)).isBlank()) {
      throw new ParseException("text follows the geometry");
    }
    Geometry geometry;
    try {
      geometry = new WKTReader().read(wkt);
    } catch (ParseException | IllegalArgumentException e) {
      throw new ParseException(Excerpt.of(String.valueOf(e.getMessage())));
    }
    for (Coordinate vertex : geometry.getCoordinates()) {
      if (!vertex.isValid()) {
        throw new ParseException("a coordinate is no finite number");
      }
    }
    return geometry;
  }

  /** The position after the bracket that closes the first one from here on, or else the length. */
  public static int end(String text, int start) throws ParseException {
    int open = 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) == '#') {
        // To JTS it starts a comment, in which brackets would not count.
        throw new ParseException("it holds a #");
      } else if (text.charAt(i) == '(' && ++open > MAX_COLLECTIONS + OWN_BRACKETS) {
        throw new ParseException(
            "its collections are nested deeper than the limit of " + MAX_COLLECTIONS);
      } else if (text.charAt(i) == ')' && --open == 0) {
        return i + 1;
      }
    }
    return text.length();
  }
}

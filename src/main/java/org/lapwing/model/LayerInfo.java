package org.lapwing.model;

import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Envelope;

/** What a layer holds, before any repair. */
public interface LayerInfo {
  /** Its name in the file. */
  String name();

  /** The type that it declares, such as {@code MultiPolygon}; {@code None} for a plain table. */
  String geometryType();

  /** The number of features. */
  long features();

  /** The features whose geometry is neither null nor empty. */
  long withGeometry();

  /** The CRS's code, or else its name; empty if there is none. */
  String crs();

  /** The sum of the areas, in the square of the layer's unit. */
  double planarArea();

  /** The sum of the lengths of lines and rings, in the layer's unit. */
  double planarLength();

  /** The box around all features. */
  Envelope bounds();

  /** The attributes in their order, each with the name of its type. */
  Map<String, String> fields();

  /** What the user should know about the layer. */
  default List<String> warnings() {
    return warningMessages().stream().map(Message::toString).toList();
  }

  /** The same, for a front end that has its own words for the options. */
  List<Message> warningMessages();
}

package org.lapwing.app.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.RangeText;
import picocli.CommandLine.Option;

/** The options that give one range. */
final class RangeArguments {
  @Option(names = "--at", paramLabel = "X,Y", description = "Everything stacked at a point.")
  @Nullable String at;

  @Option(names = "--triangle", paramLabel = "X1,Y1,X2,Y2,X3,Y3", description = "Any triangle.")
  @Nullable String triangle;

  @Option(
      names = "--observer",
      paramLabel = "X,Y",
      description = "Where a --sector or a --polygon is seen from.")
  @Nullable String observer;

  @Option(
      names = "--sector",
      paramLabel = "BEARING,WIDTH,RANGE",
      description =
          "The triangle from the observer with two sides of RANGE metres. Degrees run clockwise"
              + " from grid north, or true north in a geographic layer; WIDTH is below 180.")
  @Nullable String sector;

  @Option(
      names = "--polygon",
      paramLabel = "WKT",
      description = "A convex polygon that holds the observer.")
  @Nullable String polygon;

  @Option(
      names = "--rotated",
      paramLabel = "CX,CY,WIDTH,HEIGHT,DEGREES",
      description = "A rectangle turned anticlockwise about its centre.")
  @Nullable String rotated;

  @Option(names = "--ray", paramLabel = "X,Y,BEARING", description = "A ray.")
  @Nullable String ray;

  @Option(
      names = "--as-lines",
      description = "For --ray, each two-point line stands for its whole line.")
  boolean asLines;

  @Option(
      names = "--transect",
      paramLabel = "X,Y1,Y2",
      description = "A north-south segment: a row for each crossing, from south to north.")
  @Nullable String transect;

  /** Those that are given, as {@link RangeText#parse} takes them. */
  Map<String, String> given() {
    Map<String, String> given = new HashMap<>();
    given.put("at", at);
    given.put("triangle", triangle);
    given.put("observer", observer);
    given.put("sector", sector);
    given.put("polygon", polygon);
    given.put("rotated", rotated);
    given.put("ray", ray);
    given.put("as-lines", asLines ? "" : null);
    given.put("transect", transect);
    given.values().removeIf(Objects::isNull);
    return given;
  }
}

package org.lapwing.internal.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.Longitudes;
import org.lapwing.internal.crs.Transform;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.Table;
import org.lapwing.internal.geometry.Role;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.geometry.ShapeBuilder;
import org.lapwing.internal.refine.Cleaner.Cleaned;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * Which rows of a table to read, so that no feature is missed that meets the windows once it is in
 * the frame.
 */
final class Scope {
  private static final double FAR = Double.MAX_VALUE;
  private static final double EARTH_RADIUS = 6.4e6;
  private static final double LARGEST_BEND = 5e5;

  /** More windows than this are read as the box around them. */
  private static final int MOST_WINDOWS = 16;

  private final Source source;
  private final Transform transform;
  private final List<String> warnings;
  private final Longitudes longitudes;
  private final @Nullable Vicinity vicinity;
  private final @Nullable Detour detour;
  private final long @Nullable [] fids;

  /** In the table's own coordinates; null for all of it. */
  private final @Nullable List<Envelope> boxes;

  Scope(Source source, Source first, Frame frame, List<Envelope> windows, long @Nullable [] fids) {
    this.source = source;
    Crs own = source.crs();
    Crs from = own.isDefined() && frame.crs().isDefined() ? own : frame.crs();
    transform = Transform.between(from, frame.crs());
    warnings = new ArrayList<>(transform.warnings());
    if (!transform.isIdentity()
        && transform.isOntoCylinder()
        && !frame.crs().isGeographic()
        && passesEdge(first)) {
      warnings.add(
          "%s runs past the east or west edge of its projection, where %s is not brought. Pairs there are missed: put %s first."
              .formatted(first.label(), source.label(), source.label()));
    }
    longitudes = frame.longitudes();
    vicinity = from.isGeographic() && !frame.crs().isGeographic() ? vicinity(first, frame) : null;
    detour = transform.isIdentity() ? null : Detour.between(from, frame.crs(), first.bounds());
    boolean whole = SpanReader.needsWholeLayer(source);
    this.fids = whole ? null : fids;
    boolean everywhere = windows.stream().anyMatch(window -> window.covers(Frame.plane()));
    List<Envelope> few = windows.size() > MOST_WINDOWS ? List.of(around(windows)) : windows;
    List<Envelope> wanted;
    if (whole) {
      wanted = null;
    } else if (transform.isIdentity()) {
      wanted = everywhere ? null : few;
    } else {
      wanted = backTransformed(few, frame.boxes(first.bounds()), frame.crs());
    }
    boxes = wanted != null && from.isGeographic() ? roundTheGlobe(wanted, from) : wanted;
  }

  /** What the user should know about the way into the frame. */
  List<String> warnings() {
    return warnings;
  }

  /** A new one, for one thread. */
  Function<@Nullable Shape, Cleaned> preparer() {
    Preparer direct = new Preparer(transform, longitudes, vicinity);
    Detour wide = detour;
    return shape ->
        wide != null && shape != null && wide.isFor(shape)
            ? wide.prepare(shape)
            : direct.prepare(shape);
  }

  /** It does not depend on the windows, so that a pair has the same measures in every extent. */
  private @Nullable Vicinity vicinity(Source first, Frame frame) {
    List<Envelope> near =
        backTransformed(List.of(Frame.plane()), frame.boxes(first.bounds()), frame.crs());
    if (near == null || near.isEmpty()) {
      return null;
    }
    Crs crs = source.crs();
    return new Vicinity(
        around(near),
        Longitudes.of(crs, source.bounds()),
        crs.fullCircle(),
        !transform.isOntoCylinder());
  }

  Rows open(int[] fields) {
    Table table = source.table();
    if (fids != null) {
      return table.fetch(fids, fields);
    }
    if (boxes == null || boxes.size() == 1) {
      return table.scan(boxes == null ? null : boxes.get(0), fields);
    }
    LongStream.Builder hits = LongStream.builder();
    for (Envelope box : boxes) {
      try (Rows rows = table.scan(box, new int[0])) {
        while (rows.next()) {
          hits.add(rows.id());
        }
      }
    }
    return table.fetch(hits.build().sorted().distinct().toArray(), fields);
  }

  /** About how many rows there are to read, at most. */
  long size() {
    return fids == null ? source.table().estimatedSize() : fids.length;
  }

  /**
   * Of a second layer in another CRS, only what lies near the first is read: far features may have
   * no place in the first one's projection.
   */
  private @Nullable List<Envelope> backTransformed(
      List<Envelope> windows, List<Envelope> firstLayer, Crs frameCrs) {
    Transform back = Transform.between(frameCrs, source.crs());
    List<Envelope> own = new ArrayList<>();
    try {
      for (Envelope window : windows) {
        for (Envelope bounds : firstLayer) {
          if (window.intersects(bounds)) {
            own.add(widened(back.apply(window.intersection(bounds))));
          }
        }
      }
      return own;
    } catch (LapwingException e) {
      return null;
    }
  }

  /** An edge of length L that is straight in one CRS bends by less than L² / 2R in another. */
  private Envelope widened(Envelope box) {
    Envelope bounds = source.bounds();
    double y = (box.getMinY() + box.getMaxY()) / 2;
    double unitX = source.crs().metric().metresPerUnitX(y);
    double unitY = source.crs().metric().metresPerUnitY(y);
    double longest = Math.hypot(bounds.getWidth(), bounds.getHeight()) * unitY;
    double bend = Math.min(LARGEST_BEND, 10 + longest * longest / (2 * EARTH_RADIUS));
    Envelope wider = new Envelope(box);
    wider.expandBy(bend / Math.max(unitX, unitY / 1000), bend / unitY);
    return wider;
  }

  /**
   * The file's longitudes may be whole turns away from the window's. And a ring that jumps across
   * the antimeridian lies outside its stored box, which is over half a turn wide, and so holds one
   * of the meridians that are added here.
   */
  private @Nullable List<Envelope> roundTheGlobe(List<Envelope> windows, Crs crs) {
    Envelope bounds = source.bounds();
    double turn = crs.fullCircle();
    if (bounds.isNull() || Math.max(-bounds.getMinX(), bounds.getMaxX()) > 2 * turn) {
      return null;
    }
    List<Envelope> all = new ArrayList<>();
    for (int turns = -3; turns <= 3; turns++) {
      for (Envelope window : windows) {
        Envelope shifted = new Envelope(window);
        shifted.translate(turns * turn, 0);
        shifted.expandBy(turns == 0 ? 0 : Math.ulp(4 * turn), 0);
        if (shifted.intersects(bounds)) {
          all.add(shifted);
        }
      }
    }
    for (int halves = -4; halves <= 4 && bounds.getWidth() > turn / 2; halves++) {
      double meridian = halves * turn / 2;
      if (meridian > bounds.getMinX() && meridian < bounds.getMaxX()) {
        all.add(new Envelope(meridian, meridian, -FAR, FAR));
      }
    }
    return all;
  }

  /** Whether either side of a layer in a cylindrical projection comes back on the other one. */
  private static boolean passesEdge(Source layer) {
    Envelope bounds = layer.bounds();
    if (bounds.isNull()) {
      return false;
    }
    Transform toDegrees = Transform.between(layer.crs(), Crs.WGS84);
    Transform back = Transform.between(Crs.WGS84, layer.crs());
    // A world map's sides lie on the edge itself, where rounding decides.
    double inward = 1 - 1e-5;
    for (double x : new double[] {inward * bounds.getMinX(), inward * bounds.getMaxX()}) {
      Shape side = new ShapeBuilder().begin(Role.POINT).add(x, 0).build();
      Shape place = toDegrees.apply(side);
      double[] usual = {Math.IEEEremainder(place.x(0), 360), place.y(0)};
      if (Math.abs(back.apply(place.withCoordinates(usual)).x(0) - x)
          > Math.abs(x) / 2 + EARTH_RADIUS / 10) {
        return true;
      }
    }
    return false;
  }

  private static Envelope around(List<Envelope> windows) {
    Envelope box = new Envelope();
    windows.forEach(box::expandToInclude);
    return box;
  }
}

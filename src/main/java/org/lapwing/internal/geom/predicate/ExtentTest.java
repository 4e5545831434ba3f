package org.lapwing.internal.geom.predicate;

import java.util.List;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Intersection;
import org.lapwing.internal.geom.overlay.Overlay;
import org.locationtech.jts.geom.Envelope;

/**
 * Decides whether what two figures share meets a closed box, exactly and without an overlay. The
 * box may be a segment or a point.
 */
public final class ExtentTest {
  private ExtentTest() {}

  /**
   * For figures that are known to be a pair.
   *
   * @param withTouches whether places count where two polygons only touch
   */
  public static boolean meets(
      ValidGeometry a, ValidGeometry b, Envelope extent, boolean withTouches, Relator relator) {
    Envelope common = a.envelope().intersection(b.envelope());
    return extent.covers(common)
        || (Overlay.window(common, List.of(extent)) instanceof ValidGeometry window
            && Intersection.meets(a, b, window, withTouches, relator));
  }
}

package org.lapwing.internal.query.classes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.SharedPart;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.BoxList;
import org.lapwing.internal.index.core.BoxTree;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;

/**
 * The area that the features of one class cover in an extent. Only the features that overlap
 * another of the class are united, so a layer of mere neighbours needs no overlay.
 *
 * @param gross the sum of the clipped areas
 * @param net the area of their union
 * @param pieces polygons that do not overlap, and make up that union
 */
public record ClassCover(double gross, double net, List<PackedGeometry> pieces) {
  /** Measures geometries within a region. Lines and points cover nothing. */
  static ClassCover of(List<ValidGeometry> members, Region region, Metric metric, Work work) {
    List<ValidGeometry> polygons =
        members.stream().filter(geometry -> geometry.dimension() == 2).toList();
    Relator relator = new Relator();
    BitSet overlapping = overlapping(polygons, relator, work);
    List<PackedGeometry> pieces = new ArrayList<>();
    List<PackedGeometry> toUnite = new ArrayList<>();
    for (int i = 0; i < polygons.size(); i++) {
      work.checkCancelled();
      ValidGeometry whole = polygons.get(i);
      SharedPart part = new SharedPart(whole, whole, false, relator);
      PackedGeometry clipped = GeometryParts.ofDimension(region.clip(part), 2);
      if (part.failed()) {
        throw new IllegalStateException("No overlay can cut the polygon in " + whole.envelope());
      }
      if (!clipped.isEmpty()) {
        (overlapping.get(i) ? toUnite : pieces).add(clipped);
      }
    }
    double apart = pieces.stream().mapToDouble(metric::area).sum();
    double gross = apart + toUnite.stream().mapToDouble(metric::area).sum();
    PackedGeometry merged = Overlay.union(toUnite);
    pieces.add(merged);
    return new ClassCover(gross, Math.min(gross, apart + metric.area(merged)), pieces);
  }

  /** The union as one valid geometry, which may be empty. */
  public PackedGeometry dissolved() {
    return Overlay.union(pieces);
  }

  private static BitSet overlapping(List<ValidGeometry> geometries, Relator relator, Work work) {
    BoxList list = new BoxList(geometries.size());
    geometries.forEach(
        geometry -> list.add(geometry.minX(), geometry.minY(), geometry.maxX(), geometry.maxY()));
    Boxes boxes = list.build();
    BoxTree tree = BoxTree.of(boxes);
    BitSet found = new BitSet();
    BitSet clear = new BitSet();
    for (int i = 0; i < geometries.size(); i++) {
      work.checkCancelled();
      int one = i;
      boolean alone =
          !found.get(one)
              && tree.search(
                  boxes.get(one),
                  other -> {
                    if (other == one
                        || clear.get(other)
                        || !relator.overlap(geometries.get(one), geometries.get(other))) {
                      return true;
                    }
                    found.set(other);
                    return false;
                  },
                  new Steps());
      (alone ? clear : found).set(one);
    }
    return found;
  }
}

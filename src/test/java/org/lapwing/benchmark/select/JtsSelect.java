package org.lapwing.benchmark.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.Range;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;

/** What a JTS user writes: an STRtree for the range's box, and the prepared range for the rest. */
final class JtsSelect {
  private final STRtree tree = new STRtree();

  private record Item(long id, Geometry geometry) {}

  JtsSelect(Geometry[] geometries) {
    for (int id = 0; id < geometries.length; id++) {
      tree.insert(geometries[id].getEnvelopeInternal(), new Item(id, geometries[id]));
    }
    tree.build();
  }

  /** The ids in no order. An STRtree cannot be stopped, but the exact tests can. */
  List<Long> find(Range range, boolean firstOnly) {
    Geometry shape = geometry(range.coordinates());
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(shape);
    List<Long> found = new ArrayList<>();
    tree.query(
        shape.getEnvelopeInternal(),
        candidate -> {
          Item item = (Item) candidate;
          if ((!firstOnly || found.isEmpty()) && prepared.intersects(item.geometry)) {
            found.add(item.id);
          }
        });
    return found;
  }

  private static Geometry geometry(double[] xy) {
    int corners = xy.length / 2;
    Coordinate[] path = new Coordinate[corners > 2 ? corners + 1 : corners];
    Arrays.setAll(path, i -> new Coordinate(xy[2 * (i % corners)], xy[2 * (i % corners) + 1]));
    return switch (corners) {
      case 1 -> Jts.FACTORY.createPoint(path[0]);
      case 2 -> Jts.FACTORY.createLineString(path);
      default -> Jts.FACTORY.createPolygon(path);
    };
  }
}

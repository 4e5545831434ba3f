package org.lapwing.internal.query.select;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.IntList;

/** The features that some structures can hold, taken apart into points or segments. Immutable. */
final class IndexableParts {
  /** Which features, and what of them. */
  enum Kind {
    EVERYTHING("features"),
    POINTS("points"),
    TWO_POINT_LINES("two-point lines"),
    EDGES("lines");

    final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    boolean holds(ValidGeometry geometry) {
      return switch (this) {
        case EVERYTHING -> true;
        case POINTS -> geometry.dimension() == 0;
        case TWO_POINT_LINES -> geometry.dimension() == 1 && geometry.vertexCount() == 2;
        case EDGES -> geometry.dimension() == 1 && !geometry.isMixed();
      };
    }
  }

  /** The points as x, y, or the segments as x, y, x, y; nothing for {@link Kind#EVERYTHING}. */
  final double[] xy;

  /** The feature of each point or segment. */
  final int[] owners;

  /** The features that are not held. */
  final int[] others;

  IndexableParts(Kind kind, FeatureSet features) {
    int[] all = IntStream.range(0, features.size()).toArray();
    others =
        Arrays.stream(all).filter(feature -> !kind.holds(features.geometry(feature))).toArray();
    if (kind == Kind.EVERYTHING) {
      xy = new double[0];
      owners = all;
      return;
    }
    IntList holders = new IntList();
    IntList starts = new IntList();
    for (int feature : all) {
      ValidGeometry geometry = features.geometry(feature);
      PackedGeometry shape = geometry;
      for (int path = 0; path < shape.pathCount() && kind.holds(geometry); path++) {
        int last = shape.end(path) - (shape.role(path) == PathRole.POINT ? 1 : 2);
        for (int vertex = shape.start(path); vertex <= last; vertex++) {
          holders.add(feature);
          starts.add(vertex);
        }
      }
    }
    owners = holders.toArray();
    int stride = kind == Kind.POINTS ? 2 : 4;
    xy = new double[stride * owners.length];
    for (int i = 0; i < owners.length; i++) {
      double[] own = features.geometry(owners[i]).coordinates();
      System.arraycopy(own, 2 * starts.get(i), xy, stride * i, stride);
    }
  }

  int size() {
    return owners.length;
  }
}

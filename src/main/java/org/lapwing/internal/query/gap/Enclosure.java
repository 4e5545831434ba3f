package org.lapwing.internal.query.gap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds how far the open ground reaches that a new feature encloses, as when it closes a bay.
 *
 * <p>A polygon encloses ground by closing a chain of polygons that touch. So the search spreads
 * from each polygon that the new one touches, through their neighbours. It ends when all fronts but
 * one have met or run out, which in a coverage they do at once. Whatever is newly enclosed is then
 * a hole among the polygons that were seen.
 */
final class Enclosure {
  private final Function<Envelope, @Nullable List<ValidGeometry>> featuresNear;
  private final int limit;
  private final Relator relator = new Relator();

  /** A chain cannot jump between the parts of a feature, so each part is taken by itself. */
  private final IdentityHashMap<ValidGeometry, List<ValidGeometry>> parts = new IdentityHashMap<>();

  private final IdentityHashMap<ValidGeometry, Front> seen = new IdentityHashMap<>();

  /** The polygons that have been reached from one of the new polygon's neighbours. */
  private static final class Front {
    Front joined = this;
    int waiting;

    @SuppressWarnings("ReferenceEquality")
    Front root() {
      while (joined != joined.joined) {
        joined = joined.joined;
      }
      return joined;
    }
  }

  private Enclosure(Function<Envelope, @Nullable List<ValidGeometry>> featuresNear, int limit) {
    this.featuresNear = featuresNear;
    this.limit = limit;
  }

  /**
   * A box round a feature and all that it has enclosed; null if the search gave up.
   *
   * @param featuresNear the features whose boxes meet a box, the new one included; null to give up
   * @param limit the most polygons to look at
   */
  static @Nullable Envelope around(
      ValidGeometry feature,
      Function<Envelope, @Nullable List<ValidGeometry>> featuresNear,
      int limit,
      Work work,
      Steps steps) {
    Enclosure search = new Enclosure(featuresNear, limit);
    Envelope box = feature.envelope();
    for (ValidGeometry polygon : search.partsOf(feature)) {
      if (!search.spreadFrom(polygon)) {
        return null;
      }
      List<ValidGeometry> chain = new ArrayList<>(search.seen.keySet());
      chain.add(polygon);
      for (GapShape hole :
          GapFinder.find(Mosaic.of(chain.size(), chain::get, work), null, work, steps)) {
        if (hole.geometry().meets(polygon.envelope())) {
          box.expandToInclude(hole.geometry().envelope());
        }
      }
    }
    return box;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean spreadFrom(ValidGeometry start) {
    seen.clear();
    List<ValidGeometry> first = touching(start, start, null);
    if (first == null) {
      return false;
    }
    Deque<ValidGeometry> queue = new ArrayDeque<>();
    for (ValidGeometry neighbour : first) {
      Front front = new Front();
      front.waiting = 1;
      // Features that are copies may share one geometry.
      if (seen.putIfAbsent(neighbour, front) == null) {
        queue.add(neighbour);
      }
    }
    int spreading = queue.size();
    while (spreading > 1) {
      ValidGeometry polygon = queue.remove();
      Front front = Objects.requireNonNull(seen.get(polygon)).root();
      List<ValidGeometry> next = touching(polygon, start, front);
      if (next == null || seen.size() > limit) {
        return false;
      }
      for (ValidGeometry neighbour : next) {
        Front other = seen.putIfAbsent(neighbour, front);
        if (other == null) {
          front.waiting++;
          queue.add(neighbour);
        } else if (other.root() != front) {
          front.waiting += other.root().waiting;
          other.root().joined = front;
          spreading--;
        }
      }
      spreading -= --front.waiting == 0 ? 1 : 0;
    }
    return true;
  }

  /** The polygons that touch one, but for the new polygon and those that its front has seen. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable List<ValidGeometry> touching(
      ValidGeometry polygon, ValidGeometry start, @Nullable Front front) {
    Envelope box = polygon.envelope();
    List<ValidGeometry> near = featuresNear.apply(box);
    return near == null
        ? null
        : near.stream()
            .flatMap(feature -> partsOf(feature).stream())
            .filter(other -> other != start && box.intersects(other.envelope()))
            .filter(other -> !seen.containsKey(other) || seen.get(other).root() != front)
            .filter(other -> relator.intersect(polygon, other))
            .toList();
  }

  private List<ValidGeometry> partsOf(ValidGeometry feature) {
    return parts.computeIfAbsent(feature, whole -> split(whole.parts().get(0)));
  }

  private static List<ValidGeometry> split(ValidGeometry polygons) {
    List<GeometryBuilder> builders = new ArrayList<>();
    for (int ring = 0; ring < polygons.pathCount(); ring++) {
      if (polygons.role(ring) != PathRole.HOLE) {
        builders.add(new GeometryBuilder());
      }
      builders.get(builders.size() - 1).addPath(polygons, ring);
    }
    return builders.stream().map(rings -> new ValidGeometry(rings.build())).toList();
  }
}

package org.lapwing.internal.query.accepted;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The pairs that a user has accepted as known exceptions. A pair matches a row of the file if it
 * has the row's ids. Ids can shift or repeat, so one of the two features must also still meet the
 * place that the row records. Safe for many threads.
 */
public final class Accepted {
  /** A pair may grow by this share. */
  static final double TOLERANCE = 0.01;

  /** How far, in metres, rounding or a change of CRS may have moved the ground of a row. */
  private static final double SLACK = 0.01;

  /** An accepted pair that is gone, with a point of its ground in the first layer's CRS. */
  public record Resolved(
      @Nullable Object idA, @Nullable Object idB, double area, @Nullable Point place) {}

  /** A pair that a search has found. */
  public interface Candidate extends Overlap {
    /** The first feature's number in the feature set. */
    int a();

    int b();

    /** The shared area before clipping. */
    double wholeArea();

    /** The shared length before clipping; NaN where the shared part is no line. */
    double wholeLength();

    /** Notes, before the pair is handed on, that it was accepted when it was smaller. */
    void markGrown(double acceptedArea);
  }

  private final AcceptedIds ids;
  private final List<AcceptedPair> pairs;

  /** The positions in {@link #pairs} of the rows with these ids. */
  private final Map<List<String>, List<Integer>> positions = new HashMap<>();

  /** For each layer, the ids of the rows that its filter hides. */
  private final List<Set<String>> filtered;

  /** By layer and id. It is made when it is first needed. */
  private @Nullable Map<Name, List<Integer>> namesakes;

  /** The features that {@link #namesakes} was made for. */
  private @Nullable FeatureSet named;

  private final boolean anyByPlace;

  /**
   * How far apart the features of a pair that the search finds may lie; negative if they must
   * overlap.
   */
  private final double farthest;

  /** Of the rows that may be matched by place. It is made when it is first needed. */
  private @Nullable STRtree places;

  private record Place(int position, Envelope point, Envelope reach) {}

  private record Name(int layer, @Nullable Object id) {
    Name(FeatureSet features, int feature) {
      this(features.layer(feature), features.id(feature));
    }
  }

  /**
   * @param filtered for each layer, those of the pairs' ids that its filter hides
   */
  public Accepted(List<AcceptedPair> pairs, AcceptedIds ids, List<Set<String>> filtered) {
    this(pairs, ids, filtered, Double.POSITIVE_INFINITY);
  }

  private Accepted(
      List<AcceptedPair> pairs, AcceptedIds ids, List<Set<String>> filtered, double farthest) {
    this.farthest = farthest;
    this.pairs = pairs;
    this.ids = ids;
    this.filtered = filtered;
    anyByPlace = pairs.stream().anyMatch(AcceptedPair::byPlace);
    for (int position = 0; position < pairs.size(); position++) {
      positions
          .computeIfAbsent(ids.of(pairs.get(position)), key -> new ArrayList<>(1))
          .add(position);
    }
  }

  /** The same pairs, for a search that cannot tell whether those beyond its distance are gone. */
  public Accepted under(OverlapOptions search) {
    boolean findsTouches = search.relation() == OverlapOptions.Relation.INTERSECT;
    return new Accepted(pairs, ids, filtered, search.distance().orElse(findsTouches ? 0 : -1));
  }

  /** Whether a feature that is in no pair can decide which pair a row means. */
  public boolean needsLoners(boolean hasIdField) {
    return anyByPlace || hasIdField;
  }

  /** At least the features that can decide so: those that lie near the ground of a row. */
  public IntStream nearGround(FeatureSet features) {
    STRtree grounds = new STRtree();
    for (AcceptedPair pair : pairs) {
      ValidGeometry ground = pair.ground().isEmpty() ? null : ground(pair, features);
      if (ground != null) {
        Envelope box = ground.envelope();
        box.expandToInclude(reach(ground, features));
        grounds.insert(box, pair);
      }
    }
    return IntStream.range(0, features.size())
        .filter(feature -> !grounds.query(features.geometry(feature).envelope()).isEmpty());
  }

  /**
   * Whether a pair is accepted as it is now. One that has grown is marked so.
   *
   * @param found gains the positions of the file's rows for the pair
   */
  public boolean accepts(Candidate row, FeatureSet features, BitSet found) {
    boolean accepted = false;
    for (int position : positions.getOrDefault(ids.of(row), List.of())) {
      AcceptedPair pair = pairs.get(position);
      if (pair.ground().isEmpty() || meets(pair, row, features)) {
        found.set(position);
        if (hasGrown(pair, row)) {
          row.markGrown(pair.area());
        } else {
          accepted = true;
        }
      }
    }
    return accepted || acceptsByPlace(row, features, found);
  }

  /**
   * A row whose ids may have changed stands for the pair of its size at its point. Where a third
   * feature lies there too, it is not certain which pair was meant, so none is accepted.
   */
  private boolean acceptsByPlace(Candidate row, FeatureSet features, BitSet found) {
    if (!anyByPlace) {
      return false;
    }
    Envelope both =
        features.geometry(row.a()).envelope().intersection(features.geometry(row.b()).envelope());
    for (Object near : places(features).query(both)) {
      Place place = (Place) near;
      AcceptedPair pair = pairs.get(place.position);
      boolean sameSize =
          isAbout(pair.area(), row.wholeArea())
              && (pair.area() > 0 || isAbout(pair.length(), row.wholeLength()));
      if (sameSize
          && features.geometry(row.a()).meets(place.reach)
          && features.geometry(row.b()).meets(place.reach)
          && !hasThird(place.point, row, features)) {
        found.set(place.position);
        return true;
      }
    }
    return false;
  }

  private static boolean hasThird(Envelope point, Candidate row, FeatureSet features) {
    return IntStream.range(0, features.size())
        .anyMatch(
            other ->
                other != row.a()
                    && other != row.b()
                    && features.geometry(other).boxHolds(point.getMinX(), point.getMinY())
                    && features.geometry(other).meets(point));
  }

  /** A measure that a pair lacks, such as the length of a shared point, is 0. */
  private static boolean isAbout(double before, double now) {
    return Math.abs((Double.isNaN(now) ? 0 : now) - before) <= TOLERANCE * before;
  }

  private synchronized STRtree places(FeatureSet features) {
    if (places == null) {
      places = new STRtree();
      for (int position = 0; position < pairs.size(); position++) {
        ValidGeometry ground =
            pairs.get(position).byPlace() ? ground(pairs.get(position), features) : null;
        if (ground != null) {
          Envelope reach = reach(ground, features);
          places.insert(
              reach,
              new Place(position, new Envelope(new Coordinate(ground.x(0), ground.y(0))), reach));
        }
      }
      places.build();
    }
    return places;
  }

  /** The box round the first vertex of a row's ground in which that vertex may truly lie. */
  private static Envelope reach(ValidGeometry ground, FeatureSet features) {
    Envelope corner = new Envelope(new Coordinate(ground.x(0), ground.y(0)));
    LocalScale scale = features.workingCrs().metric().scaleAt(ground.x(0), ground.y(0));
    // Without a CRS the unit may be a degree.
    double slack = features.workingCrs().crs().isDefined() ? SLACK : SLACK / 1e5;
    corner.expandBy(scale.reachX(slack), scale.reachY(slack));
    return corner;
  }

  /** The rows that were not found, although the search would have found them. */
  public List<Resolved> resolved(BitSet found, List<Region> regions, FeatureSet features) {
    List<Region> allSpans = regions.stream().filter(region -> !region.limitsSpans()).toList();
    boolean everywhere = allSpans.stream().anyMatch(Region::isEverywhere);
    List<Set<String>> unseen = filtered.stream().<Set<String>>map(HashSet::new).toList();
    features.faults().stream()
        .filter(Fault::unreadable)
        .forEach(fault -> unseen.get(fault.layer()).add(ids.of(fault.layer(), fault.id())));
    Set<Resolved> gone = new LinkedHashSet<>();
    for (int at = found.nextClearBit(0); at < pairs.size(); at = found.nextClearBit(at + 1)) {
      AcceptedPair pair = pairs.get(at);
      List<String> key = ids.of(pair);
      if (pair.distance() > farthest
          || unseen.get(0).contains(key.get(0))
          || unseen.get(unseen.size() - 1).contains(key.get(1))) {
        continue;
      }
      ValidGeometry ground = ground(pair, features);
      Point place = ground == null ? null : ground.toJts().getInteriorPoint();
      if (everywhere
          || (place != null
              && allSpans.stream().anyMatch(region -> region.meets(place.getEnvelopeInternal())))) {
        gone.add(
            new Resolved(ids.value(0, pair.idA()), ids.value(1, pair.idB()), pair.area(), place));
      }
    }
    return List.copyOf(gone);
  }

  private static boolean hasGrown(AcceptedPair pair, Candidate row) {
    return hasGrown(pair.area(), row.wholeArea(), row.area())
        || (pair.area() == 0 && hasGrown(pair.length(), row.wholeLength(), row.length()));
  }

  /**
   * An accepted measure that equals today's clipped measure was itself clipped, and has not grown.
   * A measure of NaN accepts any size.
   */
  private static boolean hasGrown(double before, double whole, double clipped) {
    return whole > (1 + TOLERANCE) * before && !(Math.abs(clipped - before) <= TOLERANCE * before);
  }

  private boolean meets(AcceptedPair pair, Candidate row, FeatureSet features) {
    ValidGeometry ground = ground(pair, features);
    if (ground == null) {
      return false;
    }
    Envelope corner = reach(ground, features);
    IntPredicate isThere =
        feature ->
            features.geometry(feature).meets(corner)
                || new Relator().intersect(features.geometry(feature), ground);
    boolean a = isThere.test(row.a());
    boolean b = isThere.test(row.b());
    // Only one of the two is there. If a namesake of the other is there, the row is about that
    // namesake instead.
    return a == b
        ? a
        : namesakes(a ? row.b() : row.a(), features).stream()
            .noneMatch(other -> other != row.a() && other != row.b() && isThere.test(other));
  }

  /** The features of a feature's layer that have its id, if it is not alone in that. */
  @SuppressWarnings("ReferenceEquality") // An index that takes edits has a new set for each search.
  private synchronized List<Integer> namesakes(int feature, FeatureSet features) {
    if (namesakes == null || named != features) {
      named = features;
      namesakes =
          IntStream.range(0, features.hasIdField() ? features.size() : 0)
              .boxed()
              .collect(groupingBy(each -> new Name(features, each), HashMap::new, toList()));
      namesakes.values().removeIf(alike -> alike.size() == 1);
    }
    return namesakes.getOrDefault(new Name(features, feature), List.of());
  }

  static @Nullable ValidGeometry ground(AcceptedPair pair, FeatureSet features) {
    Crs workingCrs = features.workingCrs().crs();
    return features
        .placer()
        .place(
            pair.ground(),
            pair.crs().isDefined() && workingCrs.isDefined() ? pair.crs() : workingCrs);
  }
}

package org.lapwing.internal.query.overlap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.NearStretches;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.model.Overlap.Kind;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * One row of the answer: a pair of features. Its measures are those of their entries' {@link
 * RefinedPair}.
 */
public final class PairRow extends AttributedRow implements Accepted.Candidate {
  private static final double COVERS = 99.9;

  /** A share may fall short of the least by this many percent, which is rounding. */
  private static final double ROUNDING = 1e-9;

  private static final SharedSize UNKNOWN = new SharedSize(2, Double.NaN, true, false);

  /** What nearly every use of a row asks for. */
  private record Measures(
      Kind kind, double area, double length, double percentA, double percentB, boolean clipped) {}

  private final RefinedPair pair;
  private final int a;
  private final int b;
  private final int entryA;
  private final int entryB;
  private @Nullable Measures measures;
  private int vertices;
  private Status status = Status.NEW;
  private double areaBefore = Double.NaN;

  /** Takes one member of the pair's first entry and one of its second. */
  PairRow(RefinedPair pair, int ofFirst, int ofSecond) {
    this.pair = pair;
    Precedence earlier = pair.entries.criteria().earlier();
    boolean inOrder = earlier == null ? ofFirst < ofSecond : earlier.follows(ofFirst, ofSecond);
    a = inOrder ? ofFirst : ofSecond;
    b = inOrder ? ofSecond : ofFirst;
    entryA = a == ofFirst ? pair.a : pair.b;
    entryB = a == ofFirst ? pair.b : pair.a;
  }

  /** The first of the rows of two entries. */
  static PairRow firstOf(RefinedPair pair) {
    int first = pair.entries.first(pair.a);
    return new PairRow(
        pair, first, pair.a == pair.b ? pair.entries.next(first) : pair.entries.first(pair.b));
  }

  @Override
  public int a() {
    return a;
  }

  @Override
  public int b() {
    return b;
  }

  @Override
  public String extent() {
    return pair.region.name();
  }

  @Override
  public @Nullable Object idA() {
    return features().id(a);
  }

  @Override
  public @Nullable Object idB() {
    return features().id(b);
  }

  @Override
  public long featureIdA() {
    return features().fid(a);
  }

  @Override
  public long featureIdB() {
    return features().fid(b);
  }

  @Override
  public Kind kind() {
    return measures().kind;
  }

  /** Measures it on a worker's thread, which spares the calling thread its cache misses. */
  void prepare(PairDetail detail) {
    measures();
    if (detail == PairDetail.GEOMETRY) {
      vertices = shape().vertexCount();
    }
  }

  private Measures measures() {
    Measures known = measures;
    if (known == null) {
      SharedSize ofA = shown(entryA);
      double percentA = pair.percent(ofA, entryA);
      double percentB = pair.percent(shown(entryB), entryB);
      boolean clipped = !isUnrefined() && pair.entries.criteria().options().clip();
      Kind kind =
          clipped ? kindOf(wholePercent(entryA), wholePercent(entryB)) : kindOf(percentA, percentB);
      known =
          new Measures(
              kind,
              ofA.area(),
              ofA.dimension() == 1 ? ofA.amount() : Double.NaN,
              percentA,
              percentB,
              clipped);
      measures = known;
    }
    return known;
  }

  /** Takes the shares of the two before any clipping. */
  private Kind kindOf(double percentA, double percentB) {
    if (!whole(entryA).overlap()) {
      return pair.kindWithoutOverlap();
    }
    if (features().spans().onlyTouch(a, b)) {
      return Kind.TOUCH;
    }
    boolean aCovered = isCovered(entryA, percentA, entryB);
    if (isCovered(entryB, percentB, entryA)) {
      return aCovered ? Kind.DUPLICATE : Kind.CONTAINS;
    }
    return aCovered ? Kind.WITHIN : Kind.PARTIAL;
  }

  @Override
  public double area() {
    return measures().area;
  }

  @Override
  public double length() {
    return measures().length;
  }

  @Override
  public double percentA() {
    return measures().percentA;
  }

  @Override
  public double percentB() {
    return measures().percentB;
  }

  @Override
  public double distance() {
    return isUnrefined() ? Double.NaN : pair.distance(null);
  }

  @Override
  public double apart() {
    Precedence earlier = pair.entries.criteria().earlier();
    return earlier == null ? Double.NaN : earlier.apart(a, b);
  }

  @Override
  public List<@Nullable Object> spans() {
    return features().spans().shared(a, b);
  }

  @Override
  public Geometry geometry() {
    return Jts.geometry(shape());
  }

  @Override
  public Point point() {
    return isUnrefined()
        ? Jts.FACTORY.createPoint()
        : Jts.FACTORY.createPoint(pair.point(entryA).copy());
  }

  @Override
  public String repaired() {
    if (features().isRepaired(a)) {
      return features().isRepaired(b) ? "both" : "a";
    }
    return features().isRepaired(b) ? "b" : "";
  }

  @Override
  public boolean uncertain() {
    return !isUnrefined() && pair.isUncertain(null);
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public double areaBefore() {
    return areaBefore;
  }

  @Override
  public void markGrown(double acceptedArea) {
    status = Status.GROWN;
    areaBefore = areaBefore > acceptedArea ? areaBefore : acceptedArea;
  }

  public PackedGeometry shape() {
    return isUnrefined() ? PackedGeometry.EMPTY : pair.shape(entryA, null);
  }

  /** The number of vertices in its {@link #shape}. */
  public int vertexCount() {
    return vertices > 0 ? vertices : shape().vertexCount();
  }

  /** The feature's own area, length or number of points. */
  double amountOf(int feature) {
    return pair.entries.amount(entryOf(feature));
  }

  /** The share of one of the two features that is reported as shared, from 0 to 100. */
  double percentOf(int feature) {
    return feature == a ? percentA() : percentB();
  }

  /** The part of one of the two features that is reported as shared. */
  SharedSize sharedOf(int feature) {
    return shown(entryOf(feature));
  }

  @Nullable NearStretches stretchesOf(int feature) {
    return pair.stretches(entryOf(feature));
  }

  /**
   * Whether it is of a kind, and has a share, that was asked for. An unknown share may be large.
   */
  boolean isWanted() {
    OverlapOptions options = pair.entries.criteria().options();
    return options.kinds().contains(kind())
        && !(Math.max(percentA(), percentB()) < options.minPercent() - ROUNDING);
  }

  /** The same before clipping. */
  double wholePercentOf(int feature) {
    return measures().clipped ? wholePercent(entryOf(feature)) : percentOf(feature);
  }

  private double wholePercent(int entry) {
    return pair.percent(whole(entry), entry);
  }

  Region region() {
    return pair.region;
  }

  @Override
  public double wholeArea() {
    return whole(entryA).area();
  }

  @Override
  public double wholeLength() {
    return whole(entryA).dimension() == 1 ? whole(entryA).amount() : Double.NaN;
  }

  boolean failed() {
    return Double.isNaN(area()) && !isUnrefined();
  }

  @Override
  public String toString() {
    return "%s and %s: %s, %s m²".formatted(idA(), idB(), kind().label(), area());
  }

  private boolean isCovered(int entry, double percent, int by) {
    DistinctFeatures entries = pair.entries;
    return percent >= COVERS
        && (!entries.geometry(entry).isMixed()
            || Remainder.coversLowerParts(
                entries.geometry(by),
                entries.geometry(entry),
                COVERS,
                entries.criteria().metric()));
  }

  int entryOf(int feature) {
    return feature == a ? entryA : entryB;
  }

  private SharedSize whole(int entry) {
    return isUnrefined() ? UNKNOWN : pair.whole(entry, null);
  }

  private SharedSize shown(int entry) {
    return isUnrefined() ? UNKNOWN : pair.shown(entry, null);
  }

  private boolean isUnrefined() {
    return pair.entries.criteria().options().unrefined();
  }

  @Override
  public FeatureSet features() {
    return pair.entries.features();
  }
}

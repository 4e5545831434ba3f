package org.lapwing.internal.query.overlap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.overlay.Remainder;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.model.Overlap.Kind;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * One row of the answer: a pair of features. Its measures are those of their entries' {@link
 * RefinedPair}.
 */
public final class PairRow implements Accepted.Candidate {
  private static final double COVERS = 99.9;
  private static final SharedSize UNKNOWN = new SharedSize(2, Double.NaN, true, false);

  private final RefinedPair pair;
  private final int a;
  private final int b;
  private final int entryA;
  private final int entryB;
  private Status status = Status.NEW;
  private double areaBefore = Double.NaN;

  /** Takes one member of the pair's first entry and one of its second. */
  PairRow(RefinedPair pair, int ofFirst, int ofSecond) {
    this.pair = pair;
    a = Math.min(ofFirst, ofSecond);
    b = Math.max(ofFirst, ofSecond);
    entryA = a == ofFirst ? pair.a : pair.b;
    entryB = a == ofFirst ? pair.b : pair.a;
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
    SharedSize whole = whole();
    if (!whole.overlap() || features().spans().onlyTouch(a, b)) {
      return Kind.TOUCH;
    }
    boolean aCovered = isCovered(entryA, entryB);
    if (isCovered(entryB, entryA)) {
      return aCovered ? Kind.DUPLICATE : Kind.CONTAINS;
    }
    return aCovered ? Kind.WITHIN : Kind.PARTIAL;
  }

  @Override
  public double area() {
    return shown().area();
  }

  @Override
  public double length() {
    return shown().dimension() == 1 ? shown().amount() : Double.NaN;
  }

  @Override
  public double percentA() {
    return pair.percent(shown(), entryA);
  }

  @Override
  public double percentB() {
    return pair.percent(shown(), entryB);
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
    return isUnrefined() ? Jts.FACTORY.createPoint() : Jts.FACTORY.createPoint(pair.point().copy());
  }

  @Override
  public String repaired() {
    if (features().isRepaired(a)) {
      return features().isRepaired(b) ? "both" : "a";
    }
    return features().isRepaired(b) ? "b" : "";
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
    return isUnrefined() ? PackedGeometry.EMPTY : pair.shape(null);
  }

  /** The feature's own area, length or number of points. */
  double amountOf(int feature) {
    return pair.entries.amount(entryOf(feature));
  }

  /** The share of one of the two features that is reported as shared, from 0 to 100. */
  double percentOf(int feature) {
    return pair.percent(shown(), entryOf(feature));
  }

  /** The same before clipping. */
  double wholePercentOf(int feature) {
    return pair.percent(whole(), entryOf(feature));
  }

  Region region() {
    return pair.region;
  }

  @Override
  public double wholeArea() {
    return whole().area();
  }

  @Override
  public double wholeLength() {
    return whole().dimension() == 1 ? whole().amount() : Double.NaN;
  }

  boolean failed() {
    return !isUnrefined() && shown().failed();
  }

  @Override
  public String toString() {
    return "%s and %s: %s, %s m²".formatted(idA(), idB(), kind().label(), area());
  }

  private boolean isCovered(int entry, int by) {
    DistinctFeatures entries = pair.entries;
    return pair.percent(whole(), entry) >= COVERS
        && Remainder.coversLowerParts(
            entries.geometry(by), entries.geometry(entry), COVERS, entries.criteria().metric());
  }

  private int entryOf(int feature) {
    return feature == a ? entryA : entryB;
  }

  private SharedSize whole() {
    return isUnrefined() ? UNKNOWN : pair.whole(null);
  }

  private SharedSize shown() {
    return isUnrefined() ? UNKNOWN : pair.shown(null);
  }

  private boolean isUnrefined() {
    return pair.entries.criteria().options().unrefined();
  }

  /** The features that {@link #a} and {@link #b} number. */
  public FeatureSet features() {
    return pair.entries.features();
  }
}

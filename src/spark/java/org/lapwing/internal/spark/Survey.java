package org.lapwing.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Heights;
import org.lapwing.internal.output.TimeZones;
import org.lapwing.text.SpanSpelling;
import org.lapwing.text.SpanValues;
import org.locationtech.jts.geom.Envelope;

/** What one pass finds out about a layer. The surveys of its partitions add up. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So many samples make the weight of a tile right to about a tenth. */
  private static final int SAMPLES_PER_TILE = 128;

  /** The box of all rows, and their weight. */
  final Envelope bounds = new Envelope();

  double weight;

  /** The smallest heap of the executors that took part. */
  long heap = Long.MAX_VALUE;

  /** Of the rows that pass the filter. See {@link Tiling#WEIGHT}. */
  final List<double[]> sample = new ArrayList<>();

  final List<SpanSpelling> spellings = new ArrayList<>();

  /** Whether any value of a span states its zone. */
  boolean zoned;

  /** Under {@code @z}: whether any row has Z, and how many that pass the filter have none. */
  boolean hasZ;

  long withoutZ;

  /** The first pass, which finds the box and the weight. */
  static Survey measure(LayerFacts facts, Iterator<RawFeature> features) {
    Survey survey = new Survey();
    survey.heap = Runtime.getRuntime().maxMemory();
    for (RawRows rows = new RawRows(facts, features, null, new int[0]); rows.next(); ) {
      Envelope box = rows.box();
      if (Double.isFinite(box.getArea())) {
        survey.bounds.expandToInclude(box);
      }
      survey.weight += rows.feature().weight();
    }
    return survey;
  }

  /**
   * The second pass, which finds the rest. It needs the box, on which the filter and the working
   * CRS depend.
   */
  static Survey sample(PlacedRows placed, double tileWeight, long seed) {
    Survey survey = new Survey();
    RawRows rows = placed.rows;
    List<int[]> spans = placed.source.spanFields();
    List<SpanValues.Builder> values =
        spans.stream().map(span -> SpanValues.builder("", List.of("", ""))).toList();
    SplittableRandom random = new SplittableRandom(seed);
    while (rows.next()) {
      boolean passes = placed.passes();
      for (int span = 0; span < spans.size(); span++) {
        survey.observe(rows, spans.get(span), passes ? values.get(span) : null);
      }
      double weight = rows.feature().weight();
      double chance = Math.min(1, weight * SAMPLES_PER_TILE / tileWeight);
      List<Envelope> boxes = passes && random.nextDouble() < chance ? placed.boxes() : null;
      if (boxes != null) {
        for (Envelope box : boxes) {
          survey.sample.add(
              new double[] {
                box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), weight / chance
              });
        }
      }
    }
    values.forEach(span -> survey.spellings.add(span.spelling()));
    return survey;
  }

  /** Looks at a span's one or two fields, or without any at Z. */
  private void observe(RawRows rows, int[] fields, SpanValues.@Nullable Builder values) {
    if (fields.length == 0 && Double.isFinite(rows.box().getArea()) && !rows.box().isNull()) {
      boolean known = Heights.of(Objects.requireNonNull(rows.geometry())).isKnown();
      hasZ |= known;
      withoutZ += known || values == null ? 0 : 1;
    }
    for (int end = 0; end < 2 && fields.length > 0; end++) {
      int field = fields[Math.min(end, fields.length - 1)];
      zoned = zoned || TimeZones.hasZone(rows.storedValue(field));
      if (values != null) {
        values.add(end, rows.value(field));
      }
    }
  }

  /** Adds another to this one, which it returns. */
  Survey add(Survey other) {
    bounds.expandToInclude(other.bounds);
    weight += other.weight;
    heap = Math.min(heap, other.heap);
    sample.addAll(other.sample);
    for (int span = 0; span < other.spellings.size(); span++) {
      if (span == spellings.size()) {
        spellings.add(new SpanSpelling());
      }
      spellings.get(span).add(other.spellings.get(span));
    }
    zoned |= other.zoned;
    hasZ |= other.hasZ;
    withoutZ += other.withoutZ;
    return this;
  }
}

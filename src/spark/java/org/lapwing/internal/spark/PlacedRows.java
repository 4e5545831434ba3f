package org.lapwing.internal.spark;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.distance.Proximity;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/** Goes through the rows of one partition, and tells which pass the filter and where they lie. */
final class PlacedRows {
  final Source source;

  /** A cursor over all fields. */
  final RawRows rows;

  private final Predicate<Rows> filter;
  private final Function<@Nullable PackedGeometry, Repaired> preparer;
  private final Function<ValidGeometry, List<Envelope>> reach;

  PlacedRows(
      SparkRequest request, List<LayerFacts> layers, int layer, Iterator<RawFeature> features) {
    WorkingCrs working = layers.get(0).source(List.of(), request.layer(0), false).workingCrs();
    source = layers.get(layer).source(List.of(), request.layer(layer), true);
    ScanColumns columns = new ScanColumns();
    IntStream.range(0, source.fields().size()).forEach(columns::add);
    filter = source.filter(columns);
    rows = new RawRows(layers.get(layer), features, null, columns.fields());
    preparer = source.preparer(working).forOneThread();
    reach = reach(request.pairs(), working);
  }

  /**
   * Gives a feature's boxes, of which one meets a box of each of its partners. They are grown by
   * half of the distance, and what reaches the antimeridian has one on each side.
   */
  static Function<ValidGeometry, List<Envelope>> reach(OverlapOptions options, WorkingCrs working) {
    Proximity near = PairCriteria.proximity(options, working);
    return shape ->
        working.boxes(
            near == null
                ? shape.envelope()
                : near.ground().around(shape.envelope(), near.metres() / 2));
  }

  /** A row that the filter cannot read passes, so that it is listed. */
  boolean passes() {
    try {
      return filter.test(rows);
    } catch (UnreadableGeometry e) {
      return true;
    }
  }

  /**
   * The row's boxes in the working CRS. It has none if it is unusable, and null if it lies too far
   * from the first layer to matter.
   */
  @Nullable List<Envelope> boxes() {
    try {
      Repaired placed = preparer.apply(rows.shape());
      ValidGeometry shape = placed.geometry();
      return shape != null ? reach.apply(shape) : placed.fault() != null ? List.of() : null;
    } catch (LapwingException e) {
      // The loader of its tile will list it, or refuse it by name.
      return List.of();
    }
  }
}

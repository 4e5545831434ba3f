package org.lapwing.app.map.live;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.MapState;
import org.lapwing.model.Overlap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The box that the map zooms to when the user visits a row. */
final class ChosenBounds {
  /** If a pair is this many times wider than its smaller feature, only that feature is fitted. */
  private static final double LOPSIDED = 8;

  private static final double HALF_THE_WORLD = 180;

  private ChosenBounds() {}

  /** A null envelope if there is nothing to show. */
  static Envelope of(MapState.Chosen chosen, boolean geographic) {
    if (chosen.pair().isPresent()) {
      return of(chosen.pair().get(), chosen.features(), geographic);
    }
    Envelope all = new Envelope();
    chosen.group().stream()
        .flatMap(group -> group.members().stream())
        .map(Drawing::geometryOf)
        .forEach(member -> all.expandToInclude(oneSide(member, geographic)));
    if (chosen.place().isPresent()) {
      return oneSide(chosen.place().get().geometry(), geographic);
    }
    chosen
        .features()
        .forEach(feature -> all.expandToInclude(oneSide(feature.geometry(), geographic)));
    Envelope gap = chosen.gap().map(one -> oneSide(one.geometry(), geographic)).orElse(all);
    all.expandToInclude(gap);
    return all.getDiameter() > LOPSIDED * gap.getDiameter() ? gap : all;
  }

  /** The box around a geometry, or around its largest part if the antimeridian cuts it. */
  private static Envelope oneSide(Geometry geometry, boolean geographic) {
    Envelope box = geometry.getEnvelopeInternal();
    return geographic && box.getWidth() > HALF_THE_WORLD
        ? parts(geometry).max(Comparator.comparingDouble(Envelope::getDiameter)).orElse(box)
        : box;
  }

  private static Envelope of(Overlap pair, List<Drawing.Feature> features, boolean geographic) {
    Envelope a = features.get(0).geometry().getEnvelopeInternal();
    Envelope b = features.get(1).geometry().getEnvelopeInternal();
    if (geographic && Math.max(a.getWidth(), b.getWidth()) > HALF_THE_WORLD) {
      // A feature that is cut at the antimeridian lies on both edges of the map. One is shown.
      Envelope shared =
          parts(pair.geometry()).max(Comparator.comparingDouble(Envelope::getDiameter)).orElse(a);
      a = near(shared, features.get(0));
      b = near(shared, features.get(1));
    }
    Envelope smaller = a.getDiameter() < b.getDiameter() ? a : b;
    Envelope both = new Envelope(a);
    both.expandToInclude(b);
    boolean lopsided = both.getDiameter() > LOPSIDED * smaller.getDiameter();
    return lopsided && smaller.getDiameter() > 0 ? smaller : both;
  }

  private static Envelope near(Envelope shared, Drawing.Feature feature) {
    Envelope near = new Envelope(shared);
    parts(feature.geometry()).filter(shared::intersects).forEach(near::expandToInclude);
    return near;
  }

  private static Stream<Envelope> parts(Geometry geometry) {
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(part -> geometry.getGeometryN(part).getEnvelopeInternal());
  }
}

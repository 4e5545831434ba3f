package org.lapwing.internal.render;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.model.Extent;
import org.lapwing.model.Overlap;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/** Finds the features behind a pair or a click, and reads their attributes from the file. */
public final class FeatureFinder {
  private final Drawing drawing;
  private final FeatureSet features;

  public FeatureFinder(Drawing drawing) {
    this.drawing = drawing;
    features = drawing.features();
  }

  /**
   * The numbers that its index gave a pair's features. Unlike ids from a field, they never repeat.
   */
  public static List<Integer> numbersOf(Overlap pair) {
    return pair instanceof PairRow row ? List.of(row.a(), row.b()) : List.of(-1, -1);
  }

  /** The two features of a pair that was found in the same layers, under the same options. */
  public List<FeatureDetail> of(Overlap pair) {
    Envelope shared = pair.geometry().getEnvelopeInternal();
    List<Integer> likely = numbersOf(pair);
    int a = numberOf(0, pair.idA(), shared, likely.get(0), -1);
    int b = numberOf(drawing.sources.size() - 1, pair.idB(), shared, likely.get(1), a);
    return List.of(feature(a), feature(b));
  }

  /** The feature of a layer that is painted last among those that meet a small extent. */
  public Optional<FeatureDetail> at(int layer, Extent extent) {
    for (Window window : drawing.region(extent).windows()) {
      Envelope box = new Envelope(window.low(0), window.high(0), window.low(1), window.high(1));
      for (int feature = drawing.end(layer) - 1; feature >= drawing.start(layer); feature--) {
        if (drawing.boxes().meets(feature, window) && features.figure(feature).meets(box)) {
          return Optional.of(feature(feature));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Ids from a field may repeat, so the place counts too. An index of the whole layers numbers its
   * features as we do, which is quick, and tells even duplicates apart.
   */
  private int numberOf(int layer, @Nullable Object id, Envelope shared, int likely, int other) {
    return IntStream.concat(
            IntStream.of(likely), IntStream.range(drawing.start(layer), drawing.end(layer)))
        .filter(
            number ->
                number >= drawing.start(layer) && number < drawing.end(layer) && number != other)
        .filter(number -> shared.isNull() || features.figure(number).envelope().intersects(shared))
        .filter(number -> Objects.deepEquals(features.id(number), id))
        .findFirst()
        .orElseThrow(() -> drawing.changed(layer));
  }

  private FeatureDetail feature(int number) {
    CopiedAttributes all = new CopiedAttributes(drawing.sources, WriteOptions.defaults());
    var values = Objects.requireNonNull(all.fetch(features, new int[] {number}).get(number));
    Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
    var fields = all.fields(features.layer(number), "");
    for (int field = 0; field < values.length; field++) {
      attributes.put(fields.get(field).name(), values[field]);
    }
    return new FeatureDetail(
        features.id(number),
        Collections.unmodifiableMap(attributes),
        Jts.geometry(features.figure(number).shape()));
  }
}

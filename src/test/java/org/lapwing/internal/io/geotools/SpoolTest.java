package org.lapwing.internal.io.geotools;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.CollectionFeatureSource;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.internal.geom.Jts;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Writing a result passes over a GeoTools source a fixed number of times. */
class SpoolTest {
  @TempDir Path folder;

  @Test
  void passesDoNotGrowWithTheResult() throws Exception {
    assertThat(passesToWrite(30_000)).isEqualTo(passesToWrite(10)).isLessThanOrEqualTo(4);
  }

  @Test
  void theNextQuestionReadsTheSourceAgain() throws Exception {
    ListFeatureCollection squares = squares(2);
    try (Layer layer = Layer.of(squares)) {
      Overlaps overlaps = Overlaps.of(layer, OverlapOptions.defaults());
      overlaps.writeTo(folder.resolve("before.csv"));
      squares.forEach(square -> square.setAttribute("name", "renamed"));
      overlaps.writeTo(folder.resolve("after.csv"));
    }
    assertThat(folder.resolve("before.csv")).content().contains("n0,n1");
    assertThat(folder.resolve("after.csv")).content().contains("renamed,renamed");
  }

  private int passesToWrite(int size) throws Exception {
    AtomicInteger passes = new AtomicInteger();
    SimpleFeatureSource source =
        new CollectionFeatureSource(squares(size)) {
          @Override
          public SimpleFeatureCollection getFeatures(Filter filter) {
            passes.incrementAndGet();
            return super.getFeatures(filter);
          }
        };
    Path result = folder.resolve(size + ".csv");
    try (Layer layer = Layer.of(source)) {
      Overlaps.of(layer, OverlapOptions.defaults()).writeTo(result);
    }
    assertThat(Files.readAllLines(result))
        .hasSize(size)
        .last()
        .asString()
        .contains("n" + (size - 1));
    return passes.get();
  }

  /** A row of squares, each of which overlaps the next. */
  private static ListFeatureCollection squares(int size) throws Exception {
    SimpleFeatureType type = DataUtilities.createType("lots", "geom:Polygon,name:String");
    ListFeatureCollection squares = new ListFeatureCollection(type);
    for (int i = 0; i < size; i++) {
      Geometry square = Jts.FACTORY.toGeometry(new Envelope(i, i + 1.5, 0, 1));
      squares.add(SimpleFeatureBuilder.build(type, new Object[] {square, "n" + i}, "lots." + i));
    }
    return squares;
  }
}

package org.lapwing.internal.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;

/** A layer that is large enough to be read by several cursors at once. */
class SplitReaderTest {
  private static final int ROWS = 33_000;
  private static final ClassField USE = ClassField.by("use");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "shp"})
  void threadsChangeNeitherTheFeaturesNorTheFirstRefusal(String extension) {
    SmallLayer squares = SmallLayer.metric("name", "use", "start", "end");
    for (int n = 0; n < ROWS; n++) {
      Envelope box = new Envelope(500_000 + n, 500_001 + n, 5_500_000, 5_500_001);
      int end = n % 9000 == 8999 ? -1 : n + 5;
      squares.add(n % 1000 == 7 ? null : Jts.FACTORY.toGeometry(box), "n" + n, n % 7, n, end);
    }
    Path file = squares.writeTo(folder.resolve("squares." + extension));
    LayerOptions options =
        LayerOptions.defaults().withIdField("name").withSpan("start", "end").withWhere("use <> 3");

    List<String> alone = read(file, options.withSkipUnreadable(true), 1);
    assertThat(alone).hasSize(ROWS - ROWS / 7).contains("n32999 532999.0 1 32999.0");
    assertThat(read(file, options.withSkipUnreadable(true), 3)).isEqualTo(alone);
    assertThatThrownBy(() -> read(file, options, 3)).hasMessageContaining("feature n8999 cannot");
  }

  private static List<String> read(Path file, LayerOptions options, int threads) {
    try (Source source = Source.open(file, options)) {
      FeatureSet set =
          Work.run(
              RunOptions.defaults().withThreads(threads),
              work ->
                  new Loader(List.of(source), work)
                      .read(FeatureNeeds.of(USE), null, Strip.unlimited()));
      List<String> lines = new ArrayList<>();
      for (int n = 0; n < set.size(); n++) {
        Object use = new FeatureSet.Pick(set, n).valueOf(USE);
        lines.add(
            set.id(n) + " " + set.geometry(n).minX() + " " + use + " " + set.spans().low(n, 0));
      }
      set.faults().forEach(fault -> lines.add(fault.id() + " " + fault.reason()));
      return lines;
    }
  }
}

package org.lapwing.internal.query.clean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Problem;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.DirtyCoverage;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What the engine does with a fault that it cannot mend. */
class CleanEngineTest {
  /** The first two overlap. The third has no fault. */
  private static final ValidGeometry[] LOTS = {
    box(0, 0, 10, 10), box(8, 2, 18, 8), box(30, 0, 40, 10)
  };

  /** One round mends the overlap, but only a second could show that nothing is left. */
  @Test
  void aPlaceThatIsNotKnownToBeMendedIsLeftAsItWasAndListed() {
    CleanEngine engine = clean(1, LOTS);

    assertThat(engine.changes()).isEmpty();
    assertThat(engine.transfers()).isEmpty();
    assertThat(engine.problems())
        .extracting(Fault::id, Fault::action)
        .containsExactly(tuple(1L, Problem.Action.UNMENDED), tuple(2L, Problem.Action.UNMENDED));
    assertThat(engine.summary(List.of()).isComplete()).isFalse();
  }

  @Test
  void theSecondRoundConfirmsTheFirst() {
    CleanEngine engine = clean(2, LOTS);

    assertThat(engine.changes()).extracting(Change::areaAfter).containsExactly(100.0, 48.0);
    assertThat(engine.problems()).isEmpty();
    assertThat(engine.summary(List.of()).isComplete()).isTrue();
  }

  /** Undoing one place must not break the fit of another. */
  @Test
  void whatIsNotListedIsACoverage() {
    int partlyMended = 0;
    for (int seed = 0; seed < 40; seed++) {
      Geometry[] lots =
          new DirtyCoverage(seed, 9)
              .parcels(0.2, 0.3).stream().filter(Geometry::isValid).toArray(Geometry[]::new);
      CleanEngine engine =
          clean(
              2,
              Arrays.stream(lots)
                  .map(lot -> ValidGeometry.ofValid(Jts.packed(lot)))
                  .toArray(ValidGeometry[]::new));
      engine.changes().forEach(change -> lots[(int) change.fid() - 1] = change.geometry());
      List<Long> listed = engine.problems().stream().map(Fault::fid).toList();

      Geometry[] faults = CoverageValidator.validate(lots);

      assertThat(
              IntStream.range(0, lots.length)
                  .filter(at -> faults[at] != null)
                  .mapToObj(at -> at + 1L))
          .as("seed " + seed)
          .isSubsetOf(listed);
      assertThat(engine.changes()).noneMatch(change -> listed.contains(change.fid()));
      partlyMended += listed.isEmpty() || engine.changes().isEmpty() ? 0 : 1;
    }
    assertThat(partlyMended).isPositive();
  }

  private static CleanEngine clean(int rounds, ValidGeometry[] lots) {
    FeatureSet features =
        FeatureSet.of(
            new FeatureSet.Origin("lots", FieldType.INTEGER, LayerOptions.defaults()),
            WorkingCrs.of(Crs.NONE, new Envelope(-50, 150, -50, 150), "lots"),
            lots,
            LongStream.rangeClosed(1, lots.length).toArray(),
            null,
            List.of());
    return Work.run(
        RunOptions.defaults(),
        work ->
            new CleanEngine(
                new CleanInput(
                    features,
                    CleanOptions.defaults().withSnap(0.1),
                    features.region(Extent.everything(), work),
                    new BitSet(),
                    null,
                    AcceptedGaps.NONE),
                rounds,
                work));
  }

  private static ValidGeometry box(double left, double bottom, double right, double top) {
    return ValidGeometry.ofValid(
        Jts.packed(Jts.FACTORY.toGeometry(new Envelope(left, right, bottom, top))));
  }
}

package org.lapwing.internal.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.EditTaker;
import org.lapwing.internal.feature.FeatureEdit;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.query.classes.Catalog;
import org.lapwing.internal.query.classes.ClassSearch;
import org.lapwing.internal.query.classes.EditableCatalog;
import org.lapwing.internal.query.classes.FixedCatalog;
import org.lapwing.internal.query.coverage.CoverageEngine;
import org.lapwing.internal.query.gap.EditableGaps;
import org.lapwing.internal.query.gap.GapEngine;
import org.lapwing.internal.query.overlap.EditableOverlaps;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.select.SelectEngine;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow;
import org.lapwing.model.CoverageOptions;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.GapOptions;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Range;
import org.lapwing.model.RunOptions;
import org.lapwing.model.SelectOptions;
import org.lapwing.model.Selected;
import org.locationtech.jts.geom.Envelope;

/** Each engine answers from features that are in no file, and all share one set of them. */
class EnginesInMemoryTest {
  private static final ClassField USE = ClassField.by("use");
  private static final List<Extent> WEST = List.of(Extent.of(0, 0, 12, 10));
  private static final List<Extent> EVERYTHING = List.of(Extent.everything());

  /** 1 and 2 share 50 in the west. 3 lies within 2, in the east. */
  private static final FeatureSet LOTS =
      features(
          List.of("farm", "wood", "farm"), box(0, 0, 10, 10), box(5, 0, 25, 10), box(20, 2, 22, 4));

  @Test
  void overlaps() {
    assertThat(pairs(LOTS, OverlapOptions.defaults(), EVERYTHING))
        .extracting(Overlap::idA, Overlap::idB, Overlap::area)
        .containsExactly(tuple(1L, 2L, 50.0), tuple(2L, 3L, 4.0));
    assertThat(pairs(LOTS, OverlapOptions.defaults(), WEST)).hasSize(1);
  }

  @Test
  void overlapsBetweenTwoSets() {
    FeatureSet both = LOTS.and(features(List.of("road"), box(21, 0, 30, 3)));
    assertThat(pairs(both, OverlapOptions.defaults(), EVERYTHING))
        .extracting(Overlap::idA, Overlap::idB, Overlap::area)
        .containsExactly(tuple(2L, 1L, 12.0), tuple(3L, 1L, 1.0));
    assertThat(both.geometry(0)).isSameAs(LOTS.geometry(0));
    assertThat(IntStream.of(both.classes(USE).codes()).mapToObj(both.classes(USE)::value))
        .containsExactly("farm", "wood", "farm", "road");
  }

  @Test
  void classes() {
    Catalog catalog = run(work -> new FixedCatalog(LOTS, USE, "auto", false, work));
    assertThat(classes(catalog))
        .extracting(ClassRow::value, ClassRow::count, ClassRow::netArea)
        .containsExactly(tuple("farm", 1L, 100.0), tuple("wood", 1L, 70.0));
  }

  @Test
  void editableClasses() {
    EditableCatalog catalog = run(work -> new EditableCatalog(LOTS, USE, "auto", work));
    catalog.apply(new FeatureEdit(2, LOTS.gathered(List.of())), Work.brief(), new Steps());
    catalog.apply(edit(4, "pond", box(1, 1, 2, 3)), Work.brief(), new Steps());
    assertThat(classes(catalog))
        .extracting(ClassRow::value, ClassRow::netArea)
        .containsExactly(tuple("farm", 100.0), tuple("pond", 2.0));
    assertThat(LOTS.size()).isEqualTo(3);
  }

  @Test
  void anEditCostsNoMoreInALargerLayerNorAfterManyEdits() {
    long small = stepsOfEditing(16, 0);
    assertThat(stepsOfEditing(128, 0)).isLessThan(2 * small);
    assertThat(stepsOfEditing(128, 2000)).isLessThan(2 * small);
  }

  /** Shifts parcels of a grid and puts them back, and counts the steps of the last 100 times. */
  private static long stepsOfEditing(int side, int before) {
    IntFunction<ValidGeometry> parcel = n -> box(n % side, n / side, n % side + 1, n / side + 1);
    FeatureSet grid =
        features(
            Collections.nCopies(side * side, "lot"),
            IntStream.range(0, side * side).mapToObj(parcel).toArray(ValidGeometry[]::new));
    Work work = Work.brief();
    EditableOverlaps overlaps = new EditableOverlaps(grid, OverlapOptions.defaults(), null, work);
    EditableGaps gaps =
        new EditableGaps(grid, GapOptions.defaults(), AcceptedGaps.NONE, work).ready(work);
    Random random = new Random(side);
    Steps steps = new Steps();
    for (int round = -before; round < 100; round++) {
      int n = random.nextInt(side * side);
      ValidGeometry shifted = ValidGeometry.ofValid(GeometryParts.shifted(parcel.apply(n), 0.25));
      for (ValidGeometry geometry : List.of(shifted, parcel.apply(n))) {
        for (EditTaker engine : List.of(overlaps, gaps)) {
          engine.apply(edit(n + 1, "lot", geometry), work, round < 0 ? new Steps() : steps);
        }
      }
      assertThat(gapsOf(gaps, grid)).isEmpty();
    }
    // No feature is left with a partner, so a question about everything looks at none.
    assertThat(overlaps.engine(EVERYTHING, OverlapEngine.Use.PAIRS, work).features().size())
        .isZero();
    return steps.count();
  }

  @Test
  void aLongBatchOfEditsCostsTheGapsNoMoreThanAShortOne() {
    assertThat(stepsOfABatch(2000)).isEqualTo(stepsOfABatch(500));
  }

  /** Moves one of many stacked squares to and fro, and then closes a ring with it. */
  private static long stepsOfABatch(int edits) {
    List<ValidGeometry> shapes = new ArrayList<>(Collections.nCopies(50, box(0, 0, 3, 1)));
    Collections.addAll(shapes, box(0, 0, 1, 3), box(2, 0, 3, 3));
    FeatureSet stack =
        features(Collections.nCopies(shapes.size(), "lot"), shapes.toArray(ValidGeometry[]::new));
    Work work = Work.brief();
    EditableGaps gaps =
        new EditableGaps(stack, GapOptions.defaults(), AcceptedGaps.NONE, work).ready(work);
    Steps steps = new Steps();
    for (int n = 0; n < edits; n++) {
      gaps.apply(edit(1, "lot", box(0, 0, 3, 1 + n % 2)), work, steps);
    }
    gaps.apply(edit(1, "lot", box(0, 2, 3, 3)), work, steps);
    assertThat(gapsOf(gaps, stack)).extracting(Gap::area).containsExactly(1.0);
    return steps.count();
  }

  private static List<Gap> gapsOf(EditableGaps gaps, FeatureSet features) {
    List<Gap> found = new ArrayList<>();
    Work work = Work.brief();
    gaps.search(features.regions(EVERYTHING, work), found::add, work);
    return found;
  }

  @Test
  void gaps() {
    GapOptions within = GapOptions.defaults().withWithin(List.of(Extent.of(0, 0, 28, 10)));
    List<Gap> found = new ArrayList<>();
    run(
        work ->
            new GapEngine(LOTS, within, AcceptedGaps.NONE, work)
                .search(LOTS.regions(EVERYTHING, work), found::add, work));
    assertThat(found)
        .extracting(Gap::area, Gap::width, Gap::neighbours)
        .containsExactly(tuple(30.0, 3.0, List.of(2L)));
  }

  @Test
  void select() {
    Selected found =
        run(
            work ->
                new SelectEngine(LOTS, SelectOptions.defaults(), "auto", true, false, work)
                    .find(Range.at(21, 3), false, work));
    assertThat(found.ids()).containsExactly(2L, 3L);
  }

  @Test
  void coverage() {
    CoverageSummary summary =
        run(
            work ->
                CoverageEngine.of(
                        LOTS, CoverageOptions.defaults(), "groups", OptionalInt.of(1), work)
                    .measure(LOTS.regions(EVERYTHING, work), false, null, work)
                    .summary(List.of()));
    assertThat(summary.totals())
        .extracting(total -> total.netArea(), total -> total.overlappedArea())
        .containsExactly(tuple(250.0, 54.0));
  }

  private static List<Overlap> pairs(
      FeatureSet features, OverlapOptions options, List<Extent> extents) {
    List<Overlap> pairs = new ArrayList<>();
    run(
        work ->
            new OverlapEngine(features, options, null, 1, null, work)
                .search(features.regions(extents, work), PairDetail.MEASURES, pairs::add, work));
    return pairs;
  }

  private static List<ClassRow> classes(Catalog catalog) {
    List<ClassRow> rows = new ArrayList<>();
    run(
        work ->
            new ClassSearch(
                    catalog, WEST, null, null, field -> new double[0], ClassRow.Detail.AREAS, work)
                .run(rows::addAll));
    return rows;
  }

  private static FeatureEdit edit(long fid, String use, ValidGeometry geometry) {
    return new FeatureEdit(fid, features(fid, List.of(use), geometry));
  }

  private static FeatureSet features(List<String> uses, ValidGeometry... geometries) {
    return features(1, uses, geometries);
  }

  private static FeatureSet features(
      long firstFid, List<String> uses, ValidGeometry... geometries) {
    ClassColumn.Builder classes = new ClassColumn.Builder(FieldType.TEXT);
    uses.forEach(classes::add);
    return FeatureSet.of(
            new FeatureSet.Origin("lots", FieldType.INTEGER, LayerOptions.defaults()),
            WorkingCrs.of(Crs.NONE, new Envelope(0, 30, 0, 10), "lots"),
            geometries,
            LongStream.range(firstFid, firstFid + geometries.length).toArray(),
            null,
            List.of())
        .withClasses(Map.of(USE, classes.build()));
  }

  private static ValidGeometry box(double left, double bottom, double right, double top) {
    return ValidGeometry.ofValid(
        Jts.packed(Jts.FACTORY.toGeometry(new Envelope(left, right, bottom, top))));
  }

  private static <T> T run(Function<Work, T> job) {
    return Work.run(RunOptions.defaults(), job);
  }
}

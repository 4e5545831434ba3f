package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapRule;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class LocalCleaningTest {
  private final Layer parcels =
      Layer.open(Path.of("sample-data/district.gpkg"), LayerOptions.defaults().withName("parcels"));
  private final Map<Long, Geometry> features = new LinkedHashMap<>();

  @AfterEach
  void close() {
    parcels.close();
  }

  @Test
  void mendsOnlyTheChosenPairOfAStack() {
    Geometry keeper = add(box(0, 0, 10, 10));
    add(box(5, 0, 15, 10));
    Geometry third = add(box(6, 2, 20, 8));
    Map<Long, Geometry> after =
        cleaned(Map.of(), CleanOptions.defaults(), local -> local.giveOverlap(0, 1));
    assertThat(after.get(0L).equalsTopo(keeper)).isTrue();
    assertThat(after.get(1L).equalsTopo(box(10, 0, 15, 10))).isTrue();
    assertThat(after.get(2L).equalsTopo(third)).isTrue();
  }

  @Test
  void aCrumbThatIsCutOffGoesToTheKeeperAndALargerPartStays() {
    add(box(0, 0, 10, 10));
    add(box(-0.01, 2, 20, 8));
    Map<Long, Geometry> after =
        cleaned(Map.of(), CleanOptions.defaults(), local -> local.giveOverlap(0, 1));
    assertThat(after.get(0L).equalsTopo(box(0, 0, 10, 10).union(box(-0.01, 2, 0, 8)))).isTrue();
    assertThat(after.get(1L).equalsTopo(box(10, 2, 20, 8))).isTrue();
    features.put(1L, box(-1, 2, 20, 8));
    after = cleaned(Map.of(), CleanOptions.defaults(), local -> local.giveOverlap(0, 1));
    assertThat(after.get(1L).getNumGeometries()).isEqualTo(2);
  }

  @Test
  void edgesThatNearlyMeetAreSnappedAndLeaveNoThinPart() {
    add(box(0, 0, 10, 10));
    add(box(-0.0004, 2, 20, 8));
    Map<Long, Geometry> after =
        cleaned(
            Map.of(),
            CleanOptions.defaults().withOverlapTo(OverlapRule.of("first")),
            local -> local.mendOverlap(0, 1));
    assertThat(after.get(1L).equalsTopo(box(10, 2, 20, 8))).isTrue();
  }

  @Test
  void fillsTheChosenGapOnItsOwnFloor() {
    Geometry walls = box(0, 0, 30, 10).difference(box(2, 2, 4, 4)).difference(box(12, 2, 14, 4));
    add(walls);
    add(walls);
    Map<Long, Geometry> after =
        cleaned(
            Map.of(0L, "ground", 1L, "first"),
            CleanOptions.defaults().withMaxGapWidth(5),
            local -> local.fillGap(box(2, 2, 4, 4).getCentroid().getCoordinate(), 1));
    assertThat(after.get(0L)).isSameAs(walls);
    assertThat(after.get(1L).equalsTopo(walls.union(box(2, 2, 4, 4)))).isTrue();
  }

  @Test
  void leavesAChosenOverlapThatIsTooWideAndAnInvalidBystander() throws ParseException {
    add(box(0, 0, 10, 10));
    add(box(5, 0, 15, 10));
    add(
        new WKTReader()
            .read(
                "POLYGON((500020 5500000, 500030 5500010, 500030 5500000, 500020 5500010, 500020 5500000))"));
    assertThat(
            cleaned(
                Map.of(),
                CleanOptions.defaults().withMaxOverlapWidth(1),
                local -> local.mendOverlap(0, 1)))
        .isEqualTo(features);
  }

  /**
   * Turned squares in a grid, of which one is moved. Its neighbours' edges gain rounded vertices.
   */
  @Test
  void mendingEachPairInTurnLeavesNoOverlapAndLosesNoGround() {
    Random random = new Random(15);
    for (int round = 0; round < 20; round++) {
      features.clear();
      AffineTransformation turn =
          AffineTransformation.rotationInstance(random.nextDouble(), 500_000, 5_500_000);
      for (int n = 0; n < 9; n++) {
        double shift = n == 4 ? 0.1 + random.nextDouble() : 0;
        int x = n % 3 * 10;
        int y = n / 3 * 10;
        add(turn.transform(box(x + shift, y + shift, x + 10 + shift, y + 10 + shift)));
      }
      double ground = OverlayNGRobust.union(features.values()).getArea();
      for (long other : List.of(5L, 7L, 8L)) {
        boolean moved = random.nextBoolean();
        features.putAll(
            cleaned(
                Map.of(),
                CleanOptions.defaults(),
                local -> local.giveOverlap(moved ? 4 : other, moved ? other : 4)));
      }
      assertThat(CoverageValidator.isValid(features.values().toArray(Geometry[]::new)))
          .as("round " + round)
          .isTrue();
      assertThat(features.values().stream().mapToDouble(Geometry::getArea).sum())
          .isCloseTo(ground, within(1e-5));
    }
  }

  @Test
  void readsArcsAndKeepsMeasures() {
    ByteBuffer circle = ByteBuffer.allocate(18 + 5 * 24).order(ByteOrder.LITTLE_ENDIAN);
    circle.put((byte) 1).putInt(2010).putInt(1).put((byte) 1).putInt(2008).putInt(5);
    for (int[] at : new int[][] {{-1, 0}, {0, 1}, {1, 0}, {0, -1}, {-1, 0}}) {
      circle.putDouble(500_000 + at[0]).putDouble(5_500_000 + at[1]).putDouble(7);
    }
    LocalCleaning local =
        LocalCleaning.of(
            parcels,
            Map.of(0L, circle.array(), 1L, new WKBWriter().write(box(0, -5, 5, 5))),
            Map.of());
    local.giveOverlap(1, 0);
    Map<Long, byte[]> changed = new HashMap<>();
    local.clean(CleanOptions.defaults(), changed::put);
    Geometry half = WellKnownBinary.read(parcels, changed).get(0L);
    assertThat(half.getArea()).isCloseTo(Math.PI / 2, within(1e-4));
    assertThat(half.getCoordinates())
        .allMatch(vertex -> vertex.getM() == 7 && Double.isNaN(vertex.getZ()));
  }

  private Map<Long, Geometry> cleaned(
      Map<Long, String> groups, CleanOptions options, Consumer<LocalCleaning> choice) {
    Map<Long, byte[]> blobs = new LinkedHashMap<>();
    features.forEach((id, geometry) -> blobs.put(id, new WKBWriter().write(geometry)));
    LocalCleaning local = LocalCleaning.of(parcels, blobs, groups);
    choice.accept(local);
    Map<Long, byte[]> changed = new HashMap<>();
    assertThat(local.clean(options, changed::put).isComplete()).isTrue();
    Map<Long, Geometry> after = new HashMap<>(features);
    after.putAll(WellKnownBinary.read(parcels, changed));
    return after;
  }

  private Geometry add(Geometry geometry) {
    features.put((long) features.size(), geometry);
    return geometry;
  }

  private static Geometry box(double west, double south, double east, double north) {
    return new GeometryFactory()
        .toGeometry(
            new Envelope(500_000 + west, 500_000 + east, 5_500_000 + south, 5_500_000 + north));
  }
}

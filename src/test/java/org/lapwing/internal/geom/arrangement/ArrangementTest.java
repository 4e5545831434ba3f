package org.lapwing.internal.geom.arrangement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.arrangement.Arrangement.Face;
import org.lapwing.internal.geom.overlay.Overlay;
import org.lapwing.internal.geom.overlay.Remainder;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;

class ArrangementTest {
  private static final int SIDE = 12;

  /** Such grids are full of loose ends, bridges, islands, and holes that touch their shells. */
  @Test
  void facesAgreeWithJtsOnGridsWithEdgesMissing() {
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      Set<Edge> edges = grid(random, round % 20 / 30.0);
      Noding noding = new Noding();
      edges.forEach(noding::add);
      List<Face> faces = new Arrangement(noding.node(1e-12)).faces();
      assertThat(faces.stream().map(face -> Jts.geometry(face.polygon()).norm()))
          .containsExactlyInAnyOrderElementsOf(polygonized(edges));
    }
  }

  @Test
  void facesKnowTheirOwners() {
    Drawn drawn = new Drawn(2);
    for (int round = 0; round < 300 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons = polygons(drawn, round);
      checkOwners(
          Arrangement.of(polygons).faces(),
          polygons,
          polygons.stream().map(ValidGeometry::toJts).toList());
    }
  }

  @Test
  void facesOfATileKnowTheirOwners() {
    Drawn drawn = new Drawn(3);
    for (int round = 0; round < 300 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons = polygons(drawn, 2 * round);
      Envelope box = new Envelope(round % 3, 4 + round % 5 / 2.0, round % 4 / 2.0, 3 + round % 2);
      Tile.cut(
          polygons.toArray(ValidGeometry[]::new),
          IntStream.range(0, polygons.size()).toArray(),
          box,
          tile -> {
            List<ValidGeometry> partial =
                Arrays.stream(tile.partial.toArray()).mapToObj(polygons::get).toList();
            Geometry border = Jts.FACTORY.toGeometry(box);
            List<Face> faces = tile.faces();
            checkOwners(
                faces,
                partial,
                partial.stream().map(polygon -> polygon.toJts().intersection(border)).toList());
            assertThat(faces.stream().mapToDouble(face -> Metric.PLANAR.area(face.polygon())).sum())
                .isCloseTo(box.getArea(), within(1e-9));
          });
    }
  }

  @Test
  void dissolvedFacesAreTheUnionAndTheRemainder() {
    Drawn drawn = new Drawn(4);
    for (int round = 0; round < 300 * Drawn.ROUNDS; round++) {
      List<ValidGeometry> polygons = polygons(drawn, round);
      List<Geometry> copies = polygons.stream().map(ValidGeometry::toJts).toList();
      double union = snappedUnionArea(copies);
      double overlapped =
          copies.get(0).getArea() + snappedUnionArea(copies.subList(1, copies.size())) - union;
      Arrangement arrangement = Arrangement.of(polygons);
      checkArea(arrangement.dissolve(face -> face.owners().length > 0), union);
      checkArea(
          arrangement.dissolve(
              face -> Arrays.binarySearch(face.owners(), 0) == 0 && face.winding() > 1),
          overlapped);
      checkArea(Overlay.union(polygons), union);
      Remainder remainder = Remainder.of(polygons.get(0), null);
      polygons.stream().skip(1).forEach(remainder::subtract);
      assertThat(remainder.covered(Metric.PLANAR)).isCloseTo(overlapped, within(1e-6));
    }
  }

  @Test
  void areaThatPolygonsEncloseIsAFaceWithoutOwners() {
    Arrangement arrangement =
        Arrangement.of(
            List.of(
                Drawn.geometry("POLYGON((0 0,3 0,3 1,1 1,1 2,3 2,3 3,0 3,0 0))"),
                Drawn.geometry("POLYGON((3 0,4 0,4 3,3 3,3 0))")));
    assertThat(arrangement.faces())
        .filteredOn(face -> face.owners().length == 0)
        .extracting(face -> face.polygon().envelope())
        .containsExactly(new Envelope(1, 3, 1, 2));
  }

  @Test
  void edgesThatRunAlmostTogetherAreNodedWithoutAGrid() {
    assertThat(arrangeJitteredCopies(64 * Math.ulp(5e6)).snapGrid()).isZero();
  }

  /** With too small an estimate of the rounding error, the rounds of noding do not converge. */
  @Test
  void nodingThatDoesNotConvergeFallsBackToAGrid() {
    assertThat(arrangeJitteredCopies(Math.ulp(5e6) / 16).snapGrid()).isBetween(1e-12, 1e-6);
  }

  private static Arrangement arrangeJitteredCopies(double noise) {
    Drawn drawn = new Drawn(5);
    PackedGeometry original = Drawn.moved(drawn.blob(0, 0, 3, 5), 0, 5e6);
    Noding noding = new Noding();
    for (int copy = 0; copy < 40; copy++) {
      double[] xy = original.coordinates().clone();
      for (int i = 2; i < xy.length - 2; i++) {
        xy[i] += drawn.random.nextInt(-9, 10) * Math.ulp(xy[i]);
      }
      for (int i = 2; i < xy.length; i += 2) {
        noding.add(new Edge(xy[i - 2], xy[i - 1], xy[i], xy[i + 1], null, 1));
      }
    }
    Arrangement arrangement = new Arrangement(noding.node(noise));
    checkArea(arrangement.dissolve(face -> true), Metric.PLANAR.area(original));
    return arrangement;
  }

  /** Polygons on a tiny grid. In odd rounds the grid is turned, so that ties become near ties. */
  private static List<ValidGeometry> polygons(Drawn drawn, int round) {
    double angle = round % 2 * drawn.random.nextDouble();
    return Stream.generate(() -> Drawn.skewed(drawn.ofDimension(2), angle, 0))
        .limit(1 + round % 7)
        .toList();
  }

  /** Snap-rounding makes JTS's union reliable at near ties. */
  private static double snappedUnionArea(List<Geometry> polygons) {
    return UnaryUnionNG.union(Jts.FACTORY.buildGeometry(polygons), new PrecisionModel(1e10))
        .getArea();
  }

  private static void checkArea(PackedGeometry polygons, double expected) {
    assertThat(Jts.geometry(polygons).isValid()).as(() -> Drawn.text(polygons)).isTrue();
    assertThat(Metric.PLANAR.area(polygons)).isCloseTo(expected, within(1e-6));
  }

  /** Locates a point of each face in every polygon, and adds up the faces of each polygon. */
  private static void checkOwners(
      List<Face> faces, List<ValidGeometry> polygons, List<Geometry> expected) {
    String text = Drawn.text(polygons.toArray(ValidGeometry[]::new));
    double[] areas = new double[polygons.size()];
    for (Face face : faces) {
      Geometry polygon = Jts.geometry(face.polygon());
      assertThat(polygon.isValid()).as(text).isTrue();
      Arrays.stream(face.owners()).forEach(owner -> areas[owner] += polygon.getArea());
      if (polygon.getArea() > 1e-9) {
        // A plain interior point may lie in a needle, where rounding decides what holds it.
        Geometry inner =
            MaximumInscribedCircle.getCenter(polygon, polygon.getArea() / polygon.getLength());
        int[] holders =
            IntStream.range(0, areas.length)
                .filter(i -> polygons.get(i).toJts().intersects(inner))
                .toArray();
        assertThat(face.owners()).as(text).isEqualTo(holders);
        assertThat(face.winding()).as(text).isEqualTo(holders.length);
      }
    }
    assertThat(areas)
        .as(text)
        .containsExactly(expected.stream().mapToDouble(Geometry::getArea).toArray(), within(1e-9));
  }

  private static Edge edge(int x0, int y0, int x1, int y1) {
    return new Edge(x0, y0, x1, y1, null, 0);
  }

  /** Nested squares, and a share of the other sides and of one diagonal of each cell. */
  private static Set<Edge> grid(Random random, double share) {
    Set<Edge> edges = new LinkedHashSet<>();
    for (int low = 0, high = SIDE; low < high; low += 2, high -= 2) {
      for (int i = low; i < high; i++) {
        for (int end : new int[] {low, high}) {
          edges.add(edge(i, end, i + 1, end));
          edges.add(edge(end, i, end, i + 1));
        }
      }
    }
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      int x = cell % SIDE;
      int y = cell / SIDE;
      Edge diagonal = random.nextBoolean() ? edge(x, y, x + 1, y + 1) : edge(x + 1, y, x, y + 1);
      for (Edge edge : List.of(edge(x, y, x + 1, y), edge(x, y, x, y + 1), diagonal)) {
        if (random.nextDouble() < share * share) {
          edges.add(edge);
        }
      }
    }
    return edges;
  }

  private static List<Geometry> polygonized(Set<Edge> edges) {
    Polygonizer polygonizer = new Polygonizer();
    edges.forEach(
        edge ->
            polygonizer.add(
                Jts.FACTORY.createLineString(new Coordinate[] {edge.end(0), edge.end(1)})));
    List<Geometry> polygons = new ArrayList<>();
    for (Object polygon : (Collection<?>) polygonizer.getPolygons()) {
      polygons.add(((Geometry) polygon).norm());
    }
    return polygons;
  }
}

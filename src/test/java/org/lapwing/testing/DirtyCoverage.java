package org.lapwing.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Seeded parcels with the faults that real layers have. Cells are 10 units wide. */
public final class DirtyCoverage {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final double CELL = 10;
  private static final int CURVE_STEPS = 40;

  private final Random random;
  private final int side;
  private final Coordinate[][] corners;

  public DirtyCoverage(long seed, int side) {
    random = new Random(seed);
    this.side = side;
    double jitter = random.nextInt(3) == 0 ? 0 : 3;
    corners = new Coordinate[side + 1][side + 1];
    for (int x = 0; x <= side; x++) {
      for (int y = 0; y <= side; y++) {
        corners[x][y] = new Coordinate(CELL * x + offset(jitter), CELL * y + offset(jitter));
      }
    }
  }

  /** The parcels, of which about this share is spoilt, by amounts of up to this size. */
  public List<Geometry> parcels(double share, double size) {
    List<Geometry> parcels = new ArrayList<>();
    for (int x = 0; x < side; x++) {
      for (int y = 0; y < side; y++) {
        List<Coordinate> ring =
            new ArrayList<>(
                List.of(
                    corners[x][y].copy(),
                    corners[x + 1][y].copy(),
                    corners[x + 1][y + 1].copy(),
                    corners[x][y + 1].copy()));
        if (random.nextDouble() < share) {
          spoil(ring, size, parcels);
        } else {
          parcels.add(polygon(ring));
        }
      }
    }
    return parcels;
  }

  private void spoil(List<Coordinate> ring, double size, List<Geometry> parcels) {
    Polygon sound = polygon(ring);
    Coordinate middle =
        new LineSegment(ring.get(0), ring.get(1)).pointAlong(random.nextDouble(0.2, 0.8));
    Coordinate centre = sound.getCentroid().getCoordinate();
    switch (random.nextInt(14)) {
      case 0 -> parcels.add(moved(sound, size));
      case 1 -> parcels.addAll(List.of(sound, sound.copy()));
      case 2 ->
          parcels.addAll(
              List.of(
                  sound,
                  AffineTransformation.scaleInstance(0.4, 0.4, centre.x, centre.y)
                      .transform(sound)));
      case 3 ->
          parcels.addAll(List.of(moved(sound, size), moved(sound, size), moved(sound, CELL / 2)));
      // Cut in two, which leaves a T-junction on a neighbour's edge.
      case 4 ->
          parcels.addAll(
              List.of(
                  polygon(List.of(ring.get(0), middle, ring.get(3))),
                  polygon(List.of(middle, ring.get(1), ring.get(2), ring.get(3)))));
      case 5 -> {
        Coordinate tip = new Coordinate(middle.x + offset(1), middle.y - 15);
        ring.addAll(
            1,
            List.of(
                middle, tip, new Coordinate(middle.x + random.nextInt(2) * size / 10, middle.y)));
        parcels.add(polygon(ring));
      }
      case 6 -> {
        Collections.swap(ring, 0, 1);
        parcels.add(polygon(ring));
      }
      case 7 ->
          parcels.add(
              AffineTransformation.rotationInstance(offset(size) / CELL, centre.x, centre.y)
                  .transform(sound));
      case 8 -> {
        // The parcel is missing.
      }
      // A hole, whose filling is a little off.
      case 9 -> {
        Polygon inner =
            (Polygon)
                AffineTransformation.scaleInstance(0.3, 0.3, centre.x, centre.y).transform(sound);
        parcels.add(
            FACTORY.createPolygon(
                sound.getExteriorRing(), new LinearRing[] {inner.getExteriorRing()}));
        parcels.add(moved(inner, size));
      }
      // A second part, which lies on another parcel or beside the layer.
      case 10 -> {
        Geometry part =
            AffineTransformation.translationInstance(2.5 * CELL, offset(CELL)).transform(sound);
        parcels.add(FACTORY.createMultiPolygon(new Polygon[] {sound, (Polygon) part}));
      }
      // A hairline along one edge, or a ring that has collapsed onto it.
      case 11 -> {
        Coordinate tip =
            random.nextBoolean()
                ? ring.get(1)
                : new Coordinate(middle.x, middle.y + offset(0.0005));
        parcels.addAll(List.of(sound, polygon(List.of(ring.get(0), ring.get(1), tip))));
      }
      // One edge is drawn finely, as a shallow curve.
      case 12 -> {
        LineSegment edge = new LineSegment(ring.get(0), ring.get(1));
        double bulge = offset(size);
        for (int step = 1; step < CURVE_STEPS; step++) {
          double share = (double) step / CURVE_STEPS;
          ring.add(step, edge.pointAlongOffset(share, 4 * bulge * share * (1 - share)));
        }
        parcels.add(polygon(ring));
      }
      default -> {
        ring.replaceAll(corner -> new Coordinate(corner.x + offset(size), corner.y + offset(size)));
        parcels.add(polygon(ring));
      }
    }
  }

  private Geometry moved(Geometry parcel, double size) {
    return AffineTransformation.translationInstance(
            offset(size), random.nextInt(3) == 0 ? 0 : offset(size))
        .transform(parcel);
  }

  private double offset(double size) {
    return size * (2 * random.nextDouble() - 1);
  }

  private static Polygon polygon(List<Coordinate> ring) {
    return FACTORY.createPolygon(
        Stream.concat(ring.stream(), Stream.of(ring.get(0)))
            .map(Coordinate::copy)
            .toArray(Coordinate[]::new));
  }
}

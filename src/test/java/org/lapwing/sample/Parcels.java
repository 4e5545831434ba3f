package org.lapwing.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.locationtech.jts.geom.Coordinate;

/** Cuts the blocks into lots that share their edges exactly, and then plants faults among them. */
final class Parcels {
  private static final List<String> FAMILIES =
      List.of(
          "Albrecht",
          "Becker",
          "Çelik",
          "Dietrich",
          "Engel",
          "Fischer",
          "Größer",
          "Hartmann",
          "Jäger",
          "Kowalski",
          "Lindner",
          "Müller",
          "Nguyen",
          "Otto",
          "Petrović",
          "Richter",
          "Schäfer",
          "Thiel",
          "Vogt",
          "Weiß",
          "Yılmaz",
          "Zimmer");
  private static final List<String> TRADES = List.of("Bau", "Handel", "Immobilien", "Logistik");

  /** How far a front corner strays onto the next lot, in metres. */
  private static final double[] SLIVERS = {
    0.02, 0.03, 0.05, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4
  };

  private static final double[] HAIRLINES = {0.0002, 0.0003, 0.0004, 0.0005, 0.0006, 0.0007};

  private static final int ENCROACHMENTS = 5;
  private static final int DUPLICATES = 3;

  /** Its corners start with the front left and the front right; the back right is the third. */
  record Lot(String number, String owner, String use, List<Coordinate> corners) {}

  private final Random random;
  private final List<Lot> lots = new ArrayList<>();

  /** One lot with a neighbour on its right from each residential block, so faults stay apart. */
  private final List<Lot> victims = new ArrayList<>();

  Parcels(List<Block> blocks, Random random) {
    this.random = random;
    blocks.forEach(this::subdivide);
    Collections.shuffle(victims, random);
    plantFaults();
  }

  List<Lot> lots() {
    return lots;
  }

  SampleLayer layer() {
    SampleLayer layer =
        new SampleLayer(
            "parcels",
            GeometryType.POLYGON,
            new Field("parcel_no", FieldType.TEXT),
            new Field("owner", FieldType.TEXT),
            new Field("land_use", FieldType.TEXT));
    lots.forEach(
        lot -> layer.add(Ground.polygon(lot.corners()), lot.number(), lot.owner(), lot.use()));
    return layer;
  }

  /** Two rows of lots, back to back. Both rows have every vertex of the line between them. */
  private void subdivide(Block block) {
    int first = lots.size();
    if (block.use().equals("park") || block.use().equals("woodland")) {
      List<Coordinate> corners = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        corners.add(i < 5 ? block.at(i / 4.0, 0) : block.at((9 - i) / 4.0, 1));
      }
      lots.add(new Lot(number(block, 1), "Municipality", block.use(), corners));
      return;
    }
    double[][] rows = {
      Block.cuts(random, lotsInRow(block), 1), Block.cuts(random, lotsInRow(block), 1)
    };
    double middle = Ground.between(random, 0.42, 0.58);
    double slope = Ground.between(random, -0.16, 0.16);
    TreeMap<Double, Coordinate> backLine = new TreeMap<>();
    for (double[] row : rows) {
      for (double cut : row) {
        backLine.put(cut, block.at(cut, middle + slope * (cut - 0.5)));
      }
    }
    for (int side = 0; side < 2; side++) {
      double[] cuts = rows[side];
      Coordinate left = block.at(0, side);
      for (int i = 1; i < cuts.length; i++) {
        double skew = i == cuts.length - 1 ? 0 : Ground.between(random, -0.015, 0.015);
        Coordinate right = block.at(cuts[i] + skew, side);
        List<Coordinate> corners = new ArrayList<>(List.of(left, right));
        corners.addAll(backLine.subMap(cuts[i - 1], true, cuts[i], true).descendingMap().values());
        lots.add(
            new Lot(
                number(block, lots.size() - first + 1), owner(block.use()), block.use(), corners));
        left = right;
      }
    }
    if (block.use().equals("residential")) {
      victims.add(lots.get(first + random.nextInt(rows[0].length - 2)));
    }
  }

  private int lotsInRow(Block block) {
    double frontage =
        switch (block.use()) {
          case "residential" -> Ground.between(random, 17, 26);
          case "commercial" -> Ground.between(random, 26, 42);
          case "industrial" -> Ground.between(random, 50, 90);
          default -> Ground.between(random, 70, 160);
        };
    return Math.max(1, (int) Math.round((block.right() - block.left()) / frontage));
  }

  private static String number(Block block, int lot) {
    return block.number() + "/" + lot;
  }

  private String owner(String use) {
    String family = Ground.pick(random, FAMILIES);
    return use.equals("commercial") || use.equals("industrial")
        ? family + " " + Ground.pick(random, TRADES) + " GmbH"
        : family + ", " + (char) ('A' + random.nextInt(20)) + ".";
  }

  private void plantFaults() {
    for (double[] widths : List.of(SLIVERS, HAIRLINES)) {
      for (double width : widths) {
        List<Coordinate> corners = victims.remove(0).corners();
        corners.set(1, besideRightEdge(corners, 0, width));
      }
    }
    for (int i = 0; i < ENCROACHMENTS; i++) {
      // A garage across the boundary. The rest of that edge draws back a little from it.
      List<Coordinate> corners = victims.remove(0).corners();
      double depth = Ground.between(random, 1.5, 4.5);
      corners.addAll(
          2,
          List.of(
              besideRightEdge(corners, 0.2, -0.002),
              besideRightEdge(corners, 0.2, depth),
              besideRightEdge(corners, 0.4, depth),
              besideRightEdge(corners, 0.4, -0.002)));
    }
    for (int i = 0; i < DUPLICATES; i++) {
      Lot lot = victims.remove(0);
      lots.add(
          new Lot(lot.number(), i == 0 ? lot.owner() : owner(lot.use()), lot.use(), lot.corners()));
    }
    Lot host = victims.remove(0);
    List<Coordinate> inner =
        List.of(
            besideRightEdge(host.corners(), 0.1, -9),
            besideRightEdge(host.corners(), 0.1, -3),
            besideRightEdge(host.corners(), 0.3, -3),
            besideRightEdge(host.corners(), 0.3, -9));
    lots.add(new Lot(host.number() + "a", "Municipality", "utility", inner));
    Collections.swap(victims.remove(0).corners(), 0, 1);
  }

  /** The point at a share of the right edge from the front, moved outward along the street. */
  private static Coordinate besideRightEdge(List<Coordinate> corners, double share, double metres) {
    Coordinate left = corners.get(0);
    Coordinate front = corners.get(1);
    Coordinate back = corners.get(2);
    double dx = front.x - left.x;
    double dy = front.y - left.y;
    double scale = metres / Math.sqrt(dx * dx + dy * dy);
    return new Coordinate(
        front.x + share * (back.x - front.x) + scale * dx,
        front.y + share * (back.y - front.y) + scale * dy);
  }
}

package org.lapwing.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/** A rectangle of the plan between streets, and what it is used for. */
record Block(int number, double left, double right, double bottom, double top, String use) {
  private static final int COLUMNS = 12;
  private static final int ROWS = 13;

  /** From north to south: farmland, woods, homes, shops, industry, parks, and the river. */
  private static final List<String> PLAN =
      List.of(
          "wwwfffhhffff",
          "wwffhhhhhfff",
          "wfhhhhhhhhff",
          "ffhhphhhhhhf",
          "fhhhhhsshhhh",
          "hhhhhssspphh",
          "hhhhssssshhh",
          "~~~~~~~~~~~~",
          "pphhhssshiii",
          "fhhhhhhhhiii",
          "ffhhhphhhiii",
          "fffhhhhhffif",
          "wffffhhfffff");

  private static final Map<Character, String> USES =
      Map.of(
          'f',
          "farmland",
          'w',
          "woodland",
          'h',
          "residential",
          's',
          "commercial",
          'i',
          "industrial",
          'p',
          "park");

  static List<Block> all(Random random) {
    double[] avenues = cuts(random, COLUMNS, Ground.WIDTH);
    double[] streets = cuts(random, ROWS, Ground.HEIGHT);
    List<Block> blocks = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      for (int column = 0; column < COLUMNS; column++) {
        String use = USES.get(PLAN.get(ROWS - 1 - row).charAt(column));
        if (use != null) {
          blocks.add(
              new Block(
                  blocks.size() + 1,
                  avenues[column] + halfWidth(column),
                  avenues[column + 1] - halfWidth(column + 1),
                  streets[row] + halfWidth(row),
                  streets[row + 1] - halfWidth(row + 1),
                  use));
        }
      }
    }
    return blocks;
  }

  /** The place at these shares of the block's width and height. */
  Coordinate at(double across, double up) {
    return Ground.bent(left + across * (right - left), bottom + up * (top - bottom));
  }

  boolean isBuiltUp() {
    return Set.of("residential", "commercial", "industrial").contains(use);
  }

  /** Cuts a length into uneven parts, and returns their ends, from 0 to the length. */
  static double[] cuts(Random random, int parts, double length) {
    double[] cuts = new double[parts + 1];
    for (int i = 1; i < parts; i++) {
      cuts[i] = (i + Ground.between(random, -0.2, 0.2)) * length / parts;
    }
    cuts[parts] = length;
    return cuts;
  }

  /** Every third road is a main road. */
  private static double halfWidth(int road) {
    return road % 3 == 0 ? 10 : 5.5;
  }
}

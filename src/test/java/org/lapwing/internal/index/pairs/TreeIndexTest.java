package org.lapwing.internal.index.pairs;

import org.junit.jupiter.api.Test;
import org.lapwing.internal.index.testing.PairChecks;

class TreeIndexTest {
  @Test
  void findsWhatBruteForceFindsInEveryDimension() {
    for (int dimensions = 1; dimensions <= 4; dimensions++) {
      PairChecks.assertRightOnTies(TreeIndex::of, dimensions, 30, 160);
    }
  }
}

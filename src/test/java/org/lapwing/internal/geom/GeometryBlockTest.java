package org.lapwing.internal.geom;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class GeometryBlockTest {
  @Test
  void givesBackWhatAStripRetainsInBoxesThatHoldIt() {
    Random random = new Random(2);
    for (int round = 0; round < 50; round++) {
      Drawn drawn = new Drawn(round);
      List<Integer> rows = new ArrayList<>(IntStream.range(0, 40).boxed().toList());
      Collections.shuffle(rows, random);
      GeometryBlock block = new GeometryBlock(50, random.nextInt(800));
      Map<Integer, ValidGeometry> put = new HashMap<>();
      for (int row : rows) {
        put.put(row, drawn.blob(random.nextInt(200) - 100, 5_400_000, 3, 3 + random.nextInt(40)));
        block.put(row, put.get(row));
      }

      block.retain(-50, 20);

      put.values().removeIf(geometry -> geometry.maxX() < -50 || geometry.minX() > 20);
      assertThat(block.present().stream()).containsExactlyInAnyOrderElementsOf(put.keySet());
      assertThat(block.count()).isEqualTo(put.size());
      assertThat(block.bytes())
          .isEqualTo(put.values().stream().mapToLong(ValidGeometry::bytes).sum());
      put.forEach(
          (row, geometry) -> {
            double[] box = new double[4];
            block.putBox(row, box);
            assertThat(block.get(row)).isEqualTo(geometry);
            assertThat(new Envelope(box[0], box[2], box[1], box[3]).covers(geometry.envelope()))
                .isTrue();
          });
    }
  }
}

package org.lapwing.internal.geom.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.geom.Drawn;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;
import org.locationtech.jts.geom.Envelope;

class LargeOverlaysTest {
  @Test
  void aPairIsOverlaidOnceAndClippedAsAFreshOneIs() {
    Drawn drawn = new Drawn(1);
    List<ValidGeometry> blobs =
        List.of(drawn.blob(3, 3, 3, 300), drawn.blob(4, 3, 3, 300), drawn.blob(3, 4, 3, 300));
    LargeOverlays overlays = new LargeOverlays();
    Relator relator = new Relator();
    for (int round = 0; round < 40; round++) {
      int other = 1 + round % 2;
      long steps = relator.edges().steps();
      SharedPart kept = overlays.part(other, blobs.get(0), blobs.get(other), false, relator);
      assertThat(relator.edges().steps() > steps).isEqualTo(round < 2);
      List<Envelope> box = List.of(drawn.box());
      SharedPart fresh = new SharedPart(blobs.get(0), blobs.get(other), false, relator);
      assertThat(kept.clip(box)).isEqualTo(fresh.clip(box));
    }
  }
}

package org.lapwing.app.map.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lapwing.app.map.canvas.MapDecorations;
import org.lapwing.app.map.widget.UiText;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class ViewportTest {
  private final Viewport view =
      Viewport.START.scaled(1, 2).fitted(new Envelope(100, 900, 50, 150), 0.5);

  @Test
  void aFittedBoxIsCentredAndTakesItsShare() {
    assertThat(view.pixel(new Coordinate(100, 150))).isEqualTo(new Point2D.Double(200, 250));
    assertThat(view.coordinateAt(600, 350)).isEqualTo(new Coordinate(900, 50));
    assertThat(view.fitted(new Envelope(7, 7, 8, 8)).unit()).isEqualTo(view.unit());
    assertThat(view.fitted(new Envelope())).isEqualTo(view);
  }

  @Test
  void theMapFollowsADragAndStaysUnderAZoom() {
    Coordinate held = view.coordinateAt(30, 40);
    assertThat(view.panned(5, -7).pixel(held)).isEqualTo(new Point2D.Double(35, 33));
    assertThat(view.zoomed(4, 30, 40).pixel(held)).isEqualTo(new Point2D.Double(30, 40));
  }

  @Test
  void zoomingStopsWhilePixelsStillDiffer() {
    Viewport close = view.zoomed(1e300, 0, 0);
    assertThat(close.coordinateAt(1, 1).x).isGreaterThan(close.coordinateAt(0, 0).x);
    assertThat(view.zoomed(1e-300, 0, 0).box().getArea()).isFinite();
  }

  @Test
  void theScaleBarIsRound() {
    assertThat(Stream.of(0.7, 1.0, 49.0, 999.0).map(MapDecorations::round))
        .containsExactly(0.5, 1.0, 20.0, 500.0);
    assertThat(Stream.of(0.002, 0.5, 20.0, 5e6).map(metres -> UiText.length(metres, true)))
        .containsExactly("2 mm", "50 cm", "20 m", "5,000 km");
  }
}

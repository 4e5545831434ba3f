package org.lapwing.app.map.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class SpanScaleTest {
  @Test
  void aSliderGivesRoundValuesOfItsOwnType() {
    assertThat(new SpanScale(0.0, 600.0).value(0.3337)).isEqualTo(200.0);
    assertThat(new SpanScale(3.0, 3.0).value(0.5)).isEqualTo(3.0);
    SpanScale days = new SpanScale(LocalDate.of(2020, 1, 1), LocalDate.of(2020, 1, 11));
    assertThat(days.value(0.52)).isEqualTo(LocalDate.of(2020, 1, 6));
    assertThat(days.share(LocalDate.of(2020, 1, 3))).isEqualTo(0.2);
    SpanScale times = new SpanScale(Instant.EPOCH, Instant.ofEpochSecond(36_000));
    assertThat(SpanScale.text(times.value(0.1001), times.value(1)))
        .isEqualTo("1970-01-01T01:00Z to 10:00Z");
  }
}

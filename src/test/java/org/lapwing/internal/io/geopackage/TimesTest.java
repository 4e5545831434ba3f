package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.field.FieldType;

class TimesTest {
  @ParameterizedTest
  @CsvSource({
    "2020-03-01T08:05:09.250Z, 2020-03-01T08:05:09.25Z",
    "2020/03/01 08:05:09, 2020-03-01T08:05:09",
    "2020/3/1 8:5:9, 2020-03-01T08:05:09",
    "' 2020/03/01  08:05 ', 2020-03-01T08:05:00",
    "2020/03/01 08:05:09+02, 2020-03-01T08:05:09+02:00",
    "2020/03/01 08:05:09 -0330, 2020-03-01T08:05:09-03:30",
    "2020-03-01T08:05:09+545, 2020-03-01T08:05:09+05:45",
    "2020-03-01T08:05:09-5, 2020-03-01T08:05:09-05:00",
    "2020-03-01T08:05:09-11, 2020-03-01T08:05:09-11:00",
    "2020-03-01T080509Z, 2020-03-01T08:05:09Z",
    "2020-03-01 08:05:09 UTC, 2020-03-01T08:05:09Z",
    "2020-03-01T08:05:09.1234567891, 2020-03-01T08:05:09.123456789",
    "2016-12-31T23:59:60Z, 2017-01-01T00:00:00Z",
    "2020-03-01Z, 2020-03-01T00:00:00Z",
    "29/03/01, 2029-03-01T00:00:00",
    "30/03/01, 1930-03-01T00:00:00",
    "0030-03-01, 0030-03-01T00:00:00",
    "-0044-03-15, -0044-03-15T00:00:00"
  })
  void readsWhatGdalReads(String stored, String iso) {
    assertThat(Times.parse(stored)).hasToString(iso);
    assertThat(Values.stored(Values.forCopy(stored, FieldType.TIMESTAMP))).isEqualTo(stored);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2020/02/30", "01/03/2020", "2020-03-01 8:05 PM", "08:05:09", "2020-03", ""})
  void leavesAsTextWhatItCouldMisread(String stored) {
    assertThat(Values.read(stored, FieldType.TIMESTAMP)).isEqualTo(stored);
  }

  @Test
  void aDateMayHaveSlashes() {
    assertThat(Values.read("2020/03/01", FieldType.DATE)).isEqualTo(LocalDate.of(2020, 3, 1));
  }
}

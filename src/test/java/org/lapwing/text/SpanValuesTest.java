package org.lapwing.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.LapwingException;

class SpanValuesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-21",
        "2024/3/21",
        "2024.03.21",
        "20240321",
        "21.03.2024",
        "21/3/2024",
        "3/21/2024",
        "21-Mar-2024",
        "March 21, 2024",
        "Thu, 21st of March 2024",
        "21. März 2024",
        "21 mars 2024",
        "21 de marzo de 2024",
        "2024年3月21日",
        " 2024‑03‑21 "
      })
  void readsDates(String text) {
    assertThat(first(text)).isEqualTo(LocalDate.of(2024, 3, 21));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-03-21T14:30:00Z", "2024-03-21 14:30", "2024-03-21T14:30:00.000",
        "2024/03/21 16:30:00+02", "2024-03-21T09:00:00-05:30", "3/21/2024 2:30 PM",
        "21.03.2024, 14:30 UTC", "20240321T143000Z", "20240321143000"
      })
  void readsTimestamps(String text) {
    assertThat(first(text)).isEqualTo(Instant.parse("2024-03-21T14:30:00Z"));
  }

  @Test
  void settlesAValueByTheOthersInEitherField() {
    assertThat(first("01/02/2024", "13/02/2024")).isEqualTo(LocalDate.of(2024, 2, 1));
    assertThat(first("01/02/2024", "02/13/2024")).isEqualTo(LocalDate.of(2024, 1, 2));
    assertThat(first("02/02/2024")).isEqualTo(LocalDate.of(2024, 2, 2));
    assertThat(first("1,250", "0,5")).isEqualTo(1.25);
    assertThat(first("1,250", "0.5")).isEqualTo(1250.0);
    assertThat(first("20240321", "17")).isEqualTo(20240321.0);
    SpanValues both = twoFields("01/02/2024", "31/12/2024");
    assertThat(both.axis().value(both.column(0)[0])).isEqualTo(LocalDate.of(2024, 2, 1));
  }

  @Test
  void refusesWhatStaysAmbiguous() {
    assertThatThrownBy(() -> column("01/02/2024", "2024-03-21"))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("leases.shp", "start", "2024-02-01 or 2024-01-02", "YYYY-MM-DD");
    assertThatThrownBy(() -> column("01/02/2024", "13/02/2024", "02/13/2024"))
        .hasMessageContaining("both ways");
    assertThatThrownBy(() -> column("1,250")).hasMessageContaining("1250 or 1.250");
    assertThatThrownBy(() -> column("21/03/24")).hasMessageContaining("four-digit years");
    assertThatThrownBy(() -> twoFields(LocalDate.of(2024, 1, 1), 7L))
        .hasMessageContaining("end is");
    assertThatThrownBy(() -> twoFields(7L, LocalDate.of(2024, 1, 1)))
        .hasMessageContaining("start is");
  }

  @Test
  void tellsEmptyFromUnreadable() {
    SpanValues values =
        column("2024-01-01", null, " ", "N/A", "2023-02-29", "soon", "2024-01-01 25:00");
    for (int row = 1; row < 7; row++) {
      assertThat(values.column(0)[row]).isNaN();
      assertThat(values.problem(0, row) != null).isEqualTo(row >= 4);
    }
    assertThat(values.problem(0, 5)).isEqualTo("start is \"soon\", which is no date");
    assertThat(twoFields("2024-01-01", "see file").problem(1, 0)).contains("see file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ongoing",
        "Present",
        " CURRENT ",
        "open",
        "0000-00-00",
        "00000000",
        "00.00.0000",
        "0000/00/00",
        "0000-00-00 00:00:00",
        "0000-00-00T00:00:00Z"
      })
  void readsAnOpenEnd(String end) {
    for (Object start : List.of("2024-01-01", "20240101", LocalDate.of(2024, 1, 1))) {
      SpanValues values = twoFields(start, end);
      assertThat(values.axis().kind()).isEqualTo(SpanAxis.Kind.DATE);
      assertThat(values.column(1)[0]).isNaN();
      assertThat(values.problem(1, 0)).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1850|1850-01-01",
        "0987|0987-01-01",
        "1850-00-00|1850-01-01",
        "1850-06|1850-06-01",
        "1850/6|1850-06-01",
        "1850-06-00|1850-06-01",
        "1850.06.00|1850-06-01",
        "06/1850|1850-06-01",
        "00.06.1850|1850-06-01",
        "June 1850|1850-06-01",
        "Okt. 1850|1850-10-01",
        "1850年6月|1850-06-01"
      })
  void aYearOrAMonthAloneIsItsFirstDay(String text, LocalDate day) {
    assertThat(first(text, "1700", "1701", "1702", "1900-05-17")).isEqualTo(day);
  }

  @Test
  void yearsAloneAreNumbers() {
    assertThat(first("1850", "1900")).isEqualTo(1850.0);
    assertThat(first("1850.06", "1900")).isEqualTo(1850.06);
    assertThat(twoFields(1850L, LocalDate.of(1900, 1, 1)).axis().kind())
        .isEqualTo(SpanAxis.Kind.DATE);
    assertThat(column("1850-13", "1900-05-17").problem(0, 0)).contains("1850-13");
  }

  @Test
  void readsOrFlagsAnyDamagedValue() {
    Random random = new Random(6);
    String[] samples = {
      "2024-03-21T14:30:00Z", "21 Mar 2024 2:30:01.5 pm +02:00", "-1.234.567,5e3"
    };
    String characters = "09 -+.,:/'etz٣−";
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(samples[round % 3]);
      for (int edit = 0; edit < 2; edit++) {
        int at = random.nextInt(text.length());
        char c = characters.charAt(random.nextInt(characters.length()));
        text.replace(at, at + random.nextInt(3), String.valueOf(c));
      }
      SpanValues values =
          round % 3 == 2 ? column(text, "0,5") : column(text, "13/01/2024", "2024-01-01");
      assertThat(Double.isFinite(values.column(0)[0]))
          .as("%s", text)
          .isEqualTo(values.problem(0, 0) == null);
    }
  }

  @Test
  void putsTypedValuesOnOneAxis() {
    assertThat(column(3L, 2.5).column(0)).containsExactly(3, 2.5);
    SpanValues times = column(LocalDate.of(1969, 12, 31), Instant.ofEpochMilli(5));
    assertThat(times.column(0)).containsExactly(-86_400_000, 5);
    assertThat(times.axis().kind()).isEqualTo(SpanAxis.Kind.TIMESTAMP);
  }

  @Test
  void readsTheUsersRange() {
    SpanAxis times = new SpanAxis(SpanAxis.Kind.TIMESTAMP);
    assertThat(times.value(times.from("2024-02"))).hasToString("2024-02-01T00:00:00Z");
    assertThat(times.value(times.to("2024-02"))).hasToString("2024-02-29T23:59:59.999Z");
    assertThat(times.value(times.to("31.12.2024"))).isEqualTo(times.value(times.to("2024")));
    assertThat(times.value(times.to("2024-02-01T10:00"))).hasToString("2024-02-01T10:00:00Z");
    assertThat(times.to("")).isEqualTo(Double.POSITIVE_INFINITY);
    assertThatThrownBy(() -> times.from("01/02/2024")).hasMessageContaining("YYYY-MM-DD");
    SpanAxis numbers = new SpanAxis(SpanAxis.Kind.NUMBER);
    assertThat(numbers.to("−2.125")).isEqualTo(-2.125);
    assertThatThrownBy(() -> numbers.from("2024-01-01")).hasMessageContaining("hold numbers");
    assertThat(column("").axis().from("1970-01-02")).isEqualTo(86_400_000);
  }

  private static Object first(Object... values) {
    SpanValues column = column(values);
    return column.axis().value(column.column(0)[0]);
  }

  private static SpanValues column(@Nullable Object... values) {
    SpanValues.Builder builder = SpanValues.builder("leases.shp", List.of("start"));
    for (Object value : values) {
      builder.add(0, value);
    }
    return builder.build();
  }

  private static SpanValues twoFields(Object start, Object end) {
    return SpanValues.builder("leases.shp", List.of("start", "end"))
        .add(0, start)
        .add(1, end)
        .build();
  }
}

package org.lapwing.app.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.LapwingException;

class NumberTextTest {
  private static final String FORM = "X1,Y1,X2,Y2";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1,2.5,300,4",
        " -1 , 2.5, 300 ,4 ",
        "−1; 2.5; 300; 4.",
        "-1 2.5\t300\u00a04",
        "-1,2.5 300,4",
        "-1, 2.5  300, 4",
        "-1,25e-1,3E+002,+4"
      })
  void readsEachWayToSeparateThem(String text) {
    assertThat(NumberText.parse("--left-of", text, FORM)).containsExactly(-1, 2.5, 300, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1,2,3",
        "1,2,3,4,",
        "1,5;2,5",
        "1,5 2 3",
        "1,2,3,NaN",
        "1,2,3,4d",
        "1,2,3,1e100"
      })
  void refusesAllElse(String text) {
    assertThatThrownBy(() -> NumberText.parse("--left-of", text, FORM))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("--left-of \"" + text + "\"", FORM);
  }
}

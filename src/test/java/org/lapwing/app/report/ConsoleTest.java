package org.lapwing.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

class ConsoleTest {
  private static final Message MESSAGE =
      Message.of(
          "\"--crs\": use %s or %s.", OptionKey.LONG_EDGES.with(LongEdges.SHORT), OptionKey.OUTPUT);

  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final Console console = new Console(OutputStream.nullOutputStream(), err);

  @Test
  void wordsOptionsAsFlags() {
    console.error(MESSAGE);
    assertThat(err.toString(UTF_8))
        .isEqualTo("lapwing: \"--crs\": use --long-edges short or -o.\n");
  }

  @Test
  void sendsOptionsApartFromTheText() {
    console.sendParts();
    console.warn(MESSAGE);
    assertThat(err.toString(UTF_8))
        .isEqualTo(
            """
            {"warning":["\\"--crs\\": use ",{"option":"long-edges","value":"short"},\
            " or ",{"option":"output","value":null},"."]}
            """);
  }

  @Test
  void runningOutOfMemoryNamesItsRemediesByTheirKeys() {
    assertThat(Failures.message(new OutOfMemoryError()).options())
        .containsExactly(OptionKey.HEAP, OptionKey.EXTENT);
  }
}

package org.lapwing.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsConsoleTest {
  @ParameterizedTest
  @CsvSource({
    "Windows 11, sun.stdout.encoding, cp850, Cp1252, IBM850",
    "Windows 11, stdout.encoding, cp437, Cp1252, IBM437",
    "Windows 11, stdout.encoding, ms932, MS932, windows-31j",
    "Windows 11, sun.stdout.encoding, cp65001, Cp1252, UTF-8",
    "Windows 11, stdout.encoding, Cp1252, Cp1252,",
    "Windows 11, sun.stderr.encoding, cp850, Cp1252,",
    "Linux, stdout.encoding, ISO-8859-1, UTF-8,"
  })
  void tellsAConsoleFromAFile(
      String os, String key, String value, String ofSystem, String expected) {
    Properties system = new Properties();
    system.putAll(Map.of("os.name", os, key, value, "native.encoding", ofSystem));
    assertThat(Objects.toString(WindowsConsole.codePage(system, "stdout"), null))
        .isEqualTo(expected);
  }

  @Test
  void writesWhatTheCodePageHas() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Charset codePage = Charset.forName("IBM850");
    try (WindowsConsole console = new WindowsConsole(bytes, codePage)) {
      console.write("“Gärtnerei” 3 m²… 年");
    }
    assertThat(bytes.toString(codePage)).isEqualTo("\"Gärtnerei\" 3 m²... ?");
  }
}

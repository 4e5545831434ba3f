package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader that leaves early, as {@code head} does, changes no exit code. */
class ClosedPipeTest {
  @Test
  void failsOnlyIfSomethingIsFound(@TempDir Path folder) throws IOException {
    String misses = "--at 500700,5500700\n".repeat(20_000);
    assertThat(select(Files.writeString(folder.resolve("none.txt"), misses))).isEqualTo(Main.DONE);
    Path last = Files.writeString(folder.resolve("last.txt"), misses + "--at 500431,5500147");
    assertThat(select(last)).isEqualTo(Main.FOUND);
  }

  private static int select(Path queries) {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    String[] call = {
      "select",
      DISTRICT,
      "--layer=leases",
      "--queries=" + queries,
      "--any",
      "--format=csv",
      "--fail-if-found"
    };
    return Main.run(closed, new ByteArrayOutputStream(), call);
  }
}

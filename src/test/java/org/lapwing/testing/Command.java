package org.lapwing.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** What a finished program returned and printed. */
public record Command(int exit, String out, String err) {
  /** Runs a program, with no shell between. */
  public static Command run(Object... words) {
    return run(new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList()));
  }

  public static Command run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("lapwing", ".out");
      Path err = Files.createTempFile("lapwing", ".err");
      try {
        Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
          process.destroyForcibly();
          throw new AssertionError(builder.command() + " did not end");
        }
        return new Command(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }
}

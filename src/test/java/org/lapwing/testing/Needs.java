package org.lapwing.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Skips a test that lacks something from outside, and says so. Under CI=true it fails instead. */
public final class Needs {
  private Needs() {}

  /** A file under {@code ../shared/data}. */
  public static Path shared(String file) {
    Path path = Path.of("..", "shared", "data").resolve(file);
    require(Files.exists(path), path.toString());
    return path;
  }

  public static void require(boolean present, String what) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      fail("CI must provide " + what);
    }
    System.out.println("Skipped a test that needs " + what);
    abort("needs " + what);
  }
}

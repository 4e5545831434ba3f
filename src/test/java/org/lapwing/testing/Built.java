package org.lapwing.testing;

import java.nio.file.Path;

/** What the build has packaged. For tests named *IT, to which Maven gives these properties. */
public final class Built {
  private Built() {}

  /** A file in the build's folder; {@code *} in its name stands for the version. */
  public static Path file(String name) {
    return Path.of(System.getProperty("lapwing.target"), name.replace("*", version()));
  }

  public static String version() {
    return System.getProperty("lapwing.version");
  }
}

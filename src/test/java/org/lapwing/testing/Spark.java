package org.lapwing.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An installed Spark: that of SPARK_HOME, or else the one that {@code .ci/run tools} installs. */
public final class Spark {
  /** Two executors in JVMs of their own. */
  public static final String CLUSTER = "local-cluster[2,1,2048]";

  public static final Path JAR =
      Path.of(System.getProperty("lapwing.home", "."), "target", "lapwing-spark.jar")
          .toAbsolutePath()
          .normalize();

  private static final String CACHE =
      System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
  private static final Path HOME =
      Path.of(System.getenv().getOrDefault("SPARK_HOME", CACHE + "/lapwing/spark/pyspark"));

  private Spark() {}

  /**
   * The words that start {@code spark-submit} on this machine alone, with its working files in a
   * folder.
   */
  public static List<String> submit(Path folder, String master, Object... more) throws IOException {
    Path submit = HOME.resolve("bin/spark-submit");
    Needs.require(Files.isExecutable(submit), "Spark (.ci/run tools installs it)");
    List<String> words =
        new ArrayList<>(
            List.of(
                "env",
                "SPARK_HOME=" + linkedHome(folder),
                "SPARK_LOCAL_IP=127.0.0.1",
                "SPARK_SCALA_VERSION=2.13",
                "SPARK_LOCAL_DIRS=" + folder,
                submit.toString(),
                "--master",
                master));
    for (String setting :
        List.of(
            "ui.enabled=false",
            "driver.host=127.0.0.1",
            "sql.warehouse.dir=" + folder.resolve("warehouse"))) {
      words.addAll(List.of("--conf", "spark." + setting));
    }
    List.of(more).forEach(word -> words.add(word.toString()));
    return words;
  }

  /**
   * Executors leave a copy of each jar under Spark's home, so they are given one that is thrown
   * away.
   */
  private static Path linkedHome(Path folder) throws IOException {
    Path home = Files.createTempDirectory(folder, "spark");
    for (String part : List.of("bin", "jars", "python")) {
      Files.createSymbolicLink(home.resolve(part), HOME.resolve(part));
    }
    return home;
  }
}

package org.lapwing.benchmark.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a program, as GNU time saw it.
 *
 * @param peakBytes the most resident memory of any one of its processes
 * @param out its standard output
 */
public record Measured(double seconds, double cpuSeconds, long peakBytes, String out) {
  public static final Path TIME = Path.of("/usr/bin/time");

  /** Runs a command, which must succeed. {@code heap} is for {@code bin/lapwing}. */
  public static Measured run(List<Object> command, String heap, Path folder)
      throws IOException, InterruptedException {
    Path memory = folder.resolve("memory.txt");
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    List<String> words =
        new ArrayList<>(List.of(TIME.toString(), "-f", "%U %S %M", "-o", memory.toString()));
    command.forEach(word -> words.add(word.toString()));
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().put("LAPWING_JAVA_OPTS", "-Xmx" + heap);
    long start = System.nanoTime();
    int exit = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (exit != 0) {
      throw new IOException(command + " ended with " + exit + ":\n" + Files.readString(err));
    }
    String[] used = Files.readString(memory).strip().split(" ");
    double cpu = Double.parseDouble(used[0]) + Double.parseDouble(used[1]);
    return new Measured(seconds, cpu, 1024 * Long.parseLong(used[2]), Files.readString(out));
  }

  /** The number on the output's line {@code name=NUMBER}. */
  double reported(String name) {
    Matcher line = Pattern.compile("(?m)^" + name + "=(.*)$").matcher(out);
    if (!line.find()) {
      throw new IllegalStateException("No " + name + " in: " + out);
    }
    return Double.parseDouble(line.group(1));
  }

  Measured withSeconds(double counted) {
    return new Measured(counted, cpuSeconds, peakBytes, out);
  }
}

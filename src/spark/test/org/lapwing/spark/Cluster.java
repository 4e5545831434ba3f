package org.lapwing.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Spark;

/** The built jar on a cluster of two executors, which takes one call after another. */
final class Cluster implements AutoCloseable {
  /** What a call returned and said, and how many jobs it started. */
  record Reply(int exit, int jobs, String said) {
    long tiles() {
      return Results.number(said, "([\\d,]+) tiles?,");
    }
  }

  private final Process process;
  private final Path log;

  Cluster(Path folder, String... settings) throws IOException {
    Path server = folder.resolve("server.jar");
    String entry = CallServer.class.getName().replace('.', '/') + ".class";
    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(server));
        InputStream code = Cluster.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new ZipEntry(entry));
      code.transferTo(jar);
    }
    List<String> words =
        Spark.submit(
            folder, Spark.CLUSTER, "--jars", Spark.JAR, "--class", CallServer.class.getName());
    Stream.of(settings).forEach(setting -> words.addAll(List.of("--conf", setting)));
    words.add(server.toString());
    log = folder.resolve("spark.log");
    process = new ProcessBuilder(words).redirectError(log.toFile()).start();
  }

  Reply call(List<String> words) throws IOException {
    process.outputWriter(UTF_8).append(String.join("\t", words)).append('\n').flush();
    String line = process.inputReader().readLine();
    assertThat(line).as(Files.readString(log)).isNotNull();
    String[] reply = line.split(" ", 3);
    return new Reply(
        Integer.parseInt(reply[0]),
        Integer.parseInt(reply[1]),
        new String(Base64.getDecoder().decode(reply[2]), UTF_8));
  }

  /** Checks that a call gives the command line's layers and totals, and that there are pairs. */
  Reply agrees(Path folder, String call, int tileSize) throws IOException {
    List<String> words = Lapwing.words("overlaps " + call, folder);
    Path out = Files.createTempDirectory(folder, "result").resolve("out");
    Reply reply =
        call(
            Stream.concat(
                    words.stream(), Stream.of("-o", out.toString(), "--tile-size=" + tileSize))
                .toList());
    assertThat(reply.exit).as(reply.said).isZero();
    Results.assertSameAsCommandLine(words, out, reply.said);
    return reply;
  }

  @Override
  public void close() throws IOException {
    process.outputWriter(UTF_8).close();
    process.onExit().join();
  }
}

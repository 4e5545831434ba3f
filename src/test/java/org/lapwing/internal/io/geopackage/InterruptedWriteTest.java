package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.internal.io.geopackage.Fixtures.dataset;
import static org.lapwing.internal.io.geopackage.Fixtures.ids;
import static org.lapwing.internal.io.geopackage.Fixtures.output;
import static org.lapwing.internal.io.geopackage.Fixtures.query;
import static org.lapwing.internal.io.geopackage.Fixtures.snapshot;
import static org.lapwing.internal.io.geopackage.Fixtures.squares;
import static org.lapwing.internal.io.geopackage.Fixtures.writeSquares;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.model.LapwingException;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** Another JVM writes two layers, and is killed or runs out of space. */
@DisabledOnOs(OS.WINDOWS)
class InterruptedWriteTest {
  private static final int ROWS = 40_000;

  @TempDir Path folder;
  @TempDir Path temporary;

  /**
   * Writes the layers {@code old} and {@code new} into the file, in place of any it has. Given a
   * layer too, it cleans that into the same file.
   */
  public static void main(String[] args) {
    if (args.length > 1) {
      Lapwing.ok("clean", args[0], "--layer", args[1], "-o", args[0]);
      return;
    }
    try (Output output = output(Path.of(args[0]), true, "old", "new")) {
      writeSquares(output, "old", ROWS);
      writeSquares(output, "new", ROWS);
      output.commit();
    } catch (LapwingException e) {
      System.out.println(e.getMessage());
    }
  }

  private Path file() {
    return folder.resolve("out.gpkg");
  }

  @Test
  void aKillWhileStagingLeavesNoOutput() throws Exception {
    stopWhen(() -> bytesInFolder() > 2_000_000, Process::destroyForcibly);
    assertThat(file()).doesNotExist();
  }

  @Test
  void ctrlCWhileStagingLeavesNothingAtAll() throws Exception {
    stopWhen(() -> bytesInFolder() > 2_000_000, Process::destroy);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aKillWithinTheTransactionLeavesTheOldLayersOrTheNew() throws Exception {
    squares(file(), "old", 7);
    stopWhen(() -> file().toFile().length() > 1_000_000, Process::destroyForcibly);

    boolean undone = Files.exists(Connections.sibling(file(), "-journal"));
    assertThat(dataset(file()).featureLayers()).hasSize(undone ? 1 : 2);
    assertThat(ids(file(), "old", null)).hasSize(undone ? 7 : ROWS);
    squares(file(), "next", 1);
    assertThat(query(file(), "PRAGMA integrity_check")).containsExactly("ok");
    assertThat(ids(file(), "old", null)).hasSize(undone ? 7 : ROWS);
  }

  @Test
  void aKillWhileCleaningIntoTheInputLeavesItWhole() throws Exception {
    squares(file(), "old", ROWS / 2);
    var before = SmallLayer.read(file(), "old");
    long size = file().toFile().length();

    stopWhen(() -> file().toFile().length() > size, Process::destroyForcibly, "old");

    assertThat(SmallLayer.read(file(), "old")).isEqualTo(before);
    if (Files.exists(Connections.sibling(file(), "-journal"))) {
      assertThat(dataset(file()).featureLayers()).containsExactly("old");
    } else {
      assertThat(ids(file(), "cleaned", null)).hasSameSizeAs(before);
    }
  }

  @Test
  void ctrlCWithinTheTransactionWaitsForItsEnd() throws Exception {
    squares(file(), "old", 7);
    stopWhen(() -> file().toFile().length() > 1_000_000, Process::destroy);

    assertThat(snapshot(folder)).containsOnlyKeys("out.gpkg");
    assertThat(ids(file(), "new", null)).hasSize(ROWS);
  }

  /**
   * The new layers take 16 MB and the old one 8: the first limit stops the staging, the second the
   * copy.
   */
  @ParameterizedTest
  @ValueSource(ints = {10, 20})
  void aFullDiskLeavesTheOldFile(int megabytes) throws IOException {
    squares(file(), "other", ROWS);
    var before = snapshot(folder);
    List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f $0 && exec \"$@\""));
    command.add(Integer.toString(megabytes * 1024));
    command.addAll(writer().command());

    assertThat(Command.run(command.toArray()).out()).contains("out.gpkg", "the disk is full");
    assertThat(snapshot(folder).keySet()).isEqualTo(before.keySet());
    assertThat(snapshot(folder)).isEqualTo(before);
  }

  private ProcessBuilder writer() {
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-Djava.io.tmpdir=" + temporary,
        "-cp",
        System.getProperty("java.class.path"),
        InterruptedWriteTest.class.getName(),
        file().toString());
  }

  private void stopWhen(BooleanSupplier due, Consumer<Process> stop, String... more)
      throws IOException, InterruptedException {
    ProcessBuilder writer = writer();
    writer.command().addAll(List.of(more));
    Process process = writer.start();
    try {
      while (!due.getAsBoolean()) {
        assertThat(process.waitFor(1, TimeUnit.MILLISECONDS) && !due.getAsBoolean())
            .as("the writer ended early")
            .isFalse();
      }
      stop.accept(process);
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
  }

  private long bytesInFolder() {
    return Arrays.stream(Objects.requireNonNull(folder.toFile().listFiles()))
        .mapToLong(File::length)
        .sum();
  }
}

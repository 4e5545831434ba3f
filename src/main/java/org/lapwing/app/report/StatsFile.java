package org.lapwing.app.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lapwing.Layer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Summary;

/** The file of {@code --stats}. It replaces only earlier stats, or an empty file. */
final class StatsFile {
  /** Matches what {@link #write} writes, once all white space is removed. */
  private static final String CONTENT =
      "\\{\"index\":\"[^\"]*\",\"features\":\\d+,\"seconds\":\\{[^{}]*\\},\"index_bytes\":[^{}]*\\}";

  private static final int MOST_BYTES = 1 << 12;

  private StatsFile() {}

  /** Fails if the stats cannot go there. */
  static void check(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || folder == null || !Files.isDirectory(folder)) {
      throw new LapwingException(
          "Cannot write " + file + ". Give --stats a file in a folder that exists.");
    }
    if (Layer.isLayerFile(file)) {
      throw new LapwingException(
          "--stats writes JSON, and " + file + " is the name of a layer. Name a .json file.");
    }
    if (!isStream(file) && file.toFile().length() > 0 && !holdsStats(file)) {
      throw new LapwingException(
          file
              + " exists and is no earlier file of stats, so it stays. Give --stats another name.");
    }
  }

  static void write(Path file, Summary summary, Map<String, ?> more) {
    Summary.Stats cost = summary.stats();
    Map<String, Object> seconds = new LinkedHashMap<>();
    seconds.put("read", cost.readSeconds());
    seconds.put("index", cost.indexSeconds());
    seconds.put("query", cost.querySeconds());
    seconds.put("write", cost.writeSeconds());
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("index", cost.index());
    all.put("features", summary.features());
    all.put("seconds", seconds);
    all.put("index_bytes", cost.indexBytes());
    all.put("steps", cost.steps());
    all.putAll(more);
    check(file);
    try {
      Files.writeString(
          file,
          Json.of(all) + "\n",
          StandardOpenOption.CREATE,
          isStream(file) ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
    } catch (IOException e) {
      throw new LapwingException("Cannot write " + file + ". Give --stats another file.", e);
    }
  }

  /** The shell may redirect such a stream into a file, which then holds the rows too. */
  private static boolean isStream(Path file) {
    return file.toString().matches("/dev/(stdout|stderr|fd/\\d+)");
  }

  private static boolean holdsStats(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String text = new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
      return text.length() < MOST_BYTES && text.replaceAll("\\s", "").matches(CONTENT);
    } catch (IOException unreadable) {
      return false;
    }
  }
}

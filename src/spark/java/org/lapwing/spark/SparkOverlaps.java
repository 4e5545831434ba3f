package org.lapwing.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.lapwing.app.input.OptionWords;
import org.lapwing.internal.spark.OverlapJob;
import org.lapwing.internal.spark.SparkLayer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/**
 * The pairs of features that overlap, within a Dataset or between two. The rows are those of the
 * command line's layer {@code overlaps}, in any order.
 *
 * <pre>{@code
 * Dataset<Row> pairs = SparkOverlaps.of(buildings, Map.of("id", "id", "crs", "EPSG:4326", "min-pct", 50)).pairs();
 * }</pre>
 *
 * <p>Options have the names and meanings of the command line's, without the dashes. A switch takes
 * a Boolean, and a repeatable option a list. {@code id} and {@code crs} are required, since a
 * Dataset has neither feature ids nor a CRS; {@code crs} may be {@code none}. {@code geometry}
 * names the column of well-known binary, if that is not its name.
 *
 * <p>Of two features in one Dataset, {@code a} is the one that comes first in it. A Dataset is read
 * three times, and must give the same rows each time.
 */
public final class SparkOverlaps {
  private static final String NO_CRS = "none";

  private final OverlapJob job;

  private SparkOverlaps(List<Dataset<Row>> layers, Map<String, ?> options) {
    try {
      for (String name :
          layers.size() == 1 ? List.of("id", "crs") : List.of("id", "crs", "id-b", "crs-b")) {
        if (options.get(name) == null) {
          throw LapwingException.of(
              "A Dataset has neither feature ids nor a CRS. Give the option %s.", name);
        }
      }
      List<String> arguments = new ArrayList<>();
      for (Map.Entry<String, ?> option : options.entrySet()) {
        if (!(option.getKey().matches("crs(-b)?") && NO_CRS.equals(option.getValue()))) {
          SparkCall.arguments(option.getKey(), option.getValue()).forEach(arguments::add);
        }
      }
      SparkCall call = new SparkCall(arguments, layers.size() == 2);
      job =
          new OverlapJob(
              layers.get(0).sparkSession(),
              call,
              call.open(
                  layers.size(),
                  (layer, reading) ->
                      SparkLayer.of(
                          layers.get(layer), layer == 0 ? "Dataset A" : "Dataset B", reading)));
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      if (OverlapJob.cause(e) instanceof LapwingException refusal) {
        throw worded(refusal);
      }
      throw e;
    }
  }

  /**
   * The pairs within one Dataset, each once. It runs the two jobs that plan the tiles.
   *
   * @throws LapwingException for a wrong option or a missing column, before any job; or for a CRS
   *     that is in doubt
   */
  public static SparkOverlaps of(Dataset<Row> layer, Map<String, ?> options) {
    return new SparkOverlaps(List.of(layer), options);
  }

  /**
   * The pairs of a feature of one Dataset and a feature of another, in the first one's CRS. It
   * needs {@code id-b} and {@code crs-b} too.
   */
  public static SparkOverlaps of(Dataset<Row> a, Dataset<Row> b, Map<String, ?> options) {
    return new SparkOverlaps(List.of(a, b), options);
  }

  /**
   * The pairs. The last column, {@code geometry}, is the shared polygons, lines or points as
   * well-known binary.
   */
  public Dataset<Row> pairs() {
    return job.pairs();
  }

  /**
   * The features that were repaired or skipped: {@code id}, {@code source}, {@code action}, {@code
   * reason} and {@code geometry}, a point.
   */
  public Dataset<Row> problems() {
    return job.problems();
  }

  /** What the user should know, such as that a layer has no CRS. */
  public List<String> warnings() {
    return job.warnings().stream().map(SparkOverlaps::worded).toList();
  }

  static LapwingException worded(LapwingException refusal) {
    return new LapwingException(worded(refusal.message()));
  }

  private static String worded(Message message) {
    return message.worded(OptionWords::withoutControl);
  }
}

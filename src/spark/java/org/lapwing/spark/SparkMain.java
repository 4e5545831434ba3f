package org.lapwing.spark;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.report.Console;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.internal.spark.OverlapJob;
import org.lapwing.internal.spark.ResultFolders;
import org.lapwing.internal.spark.SparkLayer;
import org.lapwing.internal.spark.SparkParquet;
import org.lapwing.internal.spark.SparkTotals;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What {@code spark-submit lapwing-spark.jar} starts. It is no part of the Java API. */
public final class SparkMain {
  private static final Setting<String> OUTPUT =
      Setting.text("output", "FOLDER", "Where to write the parts. Required.");
  private static final Setting<Boolean> OVERWRITE =
      Setting.flag("overwrite", "Replace an earlier result in that folder.");
  private static final Setting<Boolean> QUIET =
      Setting.flag("quiet", "No summary. Warnings remain.");
  private static final Setting<Boolean> DEBUG =
      Setting.flag("debug", "Show Spark's log, and a stack trace with an error.");
  private static final Setting<Boolean> HELP = Setting.flag("help", "Print this help.");
  private static final Setting<String> LAYERS =
      Setting.text(
              "layers",
              "A [B]",
              "GeoParquet files or folders, on any file system that Spark reads.")
          .repeated();

  /** An address with a password, or with a query, which may be a signature. */
  private static final Pattern WITH_SECRET =
      Pattern.compile("(?is)(-[-a-z]+=?)?[a-z][\\w+.-]*://([^/:]*:(?!\\d+/).*@|.*\\?).*");

  private SparkMain() {}

  /** Runs a call, and exits with the command line's code if it fails. */
  public static void main(String[] arguments) {
    int exit = run(Console.standard(), List.of(arguments));
    SparkSession.getDefaultSession().foreach(SparkMain::stop);
    // A cluster manager takes any exit for a failure.
    if (exit != 0) {
      System.exit(exit);
    }
  }

  private static boolean stop(SparkSession spark) {
    spark.stop();
    return true;
  }

  static int run(Console console, List<String> arguments) {
    try {
      execute(console, arguments);
      return 0;
    } catch (Exception | Error e) {
      Throwable cause = OverlapJob.cause(e);
      console.error(
          cause instanceof OutOfMemoryError
              ? Message.text(
                  "Ran out of memory. Give a smaller --tile-size, or spark-submit a larger --executor-memory or --driver-memory.")
              : cause instanceof LapwingException refusal
                  ? refusal.message()
                  : Message.of(
                      "Spark failed: %s. Run it again with --debug to see why.",
                      cause.toString().lines().findFirst().orElse("")));
      if (arguments.contains("--debug")) {
        e.printStackTrace(console.err());
      }
      return cause instanceof LapwingException ? 2 : 3;
    } finally {
      console.flush();
      console.err().flush();
    }
  }

  private static void execute(Console console, List<String> arguments) {
    if (arguments.stream().anyMatch(WITH_SECRET.asMatchPredicate())) {
      throw new LapwingException(
          "An address holds a password or a query, which Spark would log. Give credentials in Hadoop's configuration instead.");
    }
    CommandSpec spec =
        SparkCall.spec(
            Setting.all(
                List.of(OUTPUT, OVERWRITE), SparkCall.QUESTION, List.of(QUIET, DEBUG, HELP)));
    spec.addPositional(
        PositionalParamSpec.builder()
            .arity("0..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel(LAYERS.form())
            .hideParamSyntax(true)
            .description(LAYERS.help())
            .userObject(LAYERS)
            .build());
    spec.usageMessage()
        .customSynopsis(
            "spark-submit lapwing-spark.jar overlaps A [B] --id FIELD -o FOLDER [options]");
    SettingValues given = ArgumentParser.values(SparkCall.parse(spec, arguments));
    if (given.has(HELP)) {
      console.print(spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
      return;
    }
    List<String> words = given.all(LAYERS);
    if (words.size() < 2
        || words.size() > 3
        || !words.get(0).equals("overlaps")
        || words.contains("")
        || given.get(OUTPUT).orElse("").isEmpty()) {
      throw new LapwingException(
          "On Spark, the call is: overlaps A [B] --id FIELD -o FOLDER. --help lists the options.");
    }
    List<String> inputs = words.subList(1, words.size());
    SparkCall call =
        new SparkCall(
            SparkCall.QUESTION.stream()
                .flatMap(setting -> SparkCall.arguments(setting.name(), given.all(setting)))
                .toList(),
            inputs.size() == 2);

    SparkSession spark = session(given.has(DEBUG));
    List<SparkLayer> layers =
        call.open(
            inputs.size(),
            (layer, options) -> SparkParquet.open(spark, inputs.get(layer), options));
    ResultFolders folders =
        new ResultFolders(spark, given.get(OUTPUT).orElseThrow(), given.has(OVERWRITE), inputs);
    OverlapJob job = new OverlapJob(spark, call, layers);
    job.warnings().forEach(console::warn);
    SparkTotals totals = job.writeTo(folders);
    if (!given.has(QUIET)) {
      SparkWords.summary(totals, call.pairs(), folders.names()).forEach(console::say);
    }
  }

  /**
   * Spark would log a stack trace for each try of a task that refuses its input. What its scheduler
   * says of lost or missing executors stays.
   */
  private static SparkSession session(boolean debug) {
    if (debug || new SparkConf().contains("spark.log.level")) {
      return SparkSession.builder().getOrCreate();
    }
    SparkSession spark = SparkSession.builder().config("spark.log.level", "OFF").getOrCreate();
    Configurator.setLevel("org.apache.spark.scheduler.TaskSchedulerImpl", Level.WARN);
    return spark;
  }
}

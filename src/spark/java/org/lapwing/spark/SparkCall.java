package org.lapwing.spark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.arguments.WriteArguments;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.report.Failures;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.internal.spark.SparkLayer;
import org.lapwing.internal.spark.SparkRequest;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The arguments of one call, which have the command line's names and meanings. Each executor parses
 * them again.
 */
final class SparkCall implements SparkRequest {
  private static final long serialVersionUID = 1L;

  static final Setting<Integer> TILE_SIZE =
      Setting.of(
          "tile-size",
          Integer.class,
          "N",
          "How many buildings a tile holds; a larger feature counts as several. Default: what fits an executor's heap.");

  static final List<Setting<?>> OF_B =
      Setting.text("geometry-b", "FIELD", "The second layer's column of well-known binary.")
          .replacingIn(Settings.READING_B)
          .stream()
          .filter(setting -> setting.name().matches("(where|crs|geometry|id|span)-b"))
          .toList();

  /** What both the program and the Java call take. */
  static final List<Setting<?>> QUESTION =
      Setting.all(
          List.of(
              Settings.ID.withHelp("The field that names features. Required."),
              Settings.WHERE,
              Settings.CRS,
              Setting.text(
                  "geometry", "FIELD", "The column of well-known binary, if there are several."),
              Settings.LONG_EDGES,
              Settings.SKIP_UNREADABLE.withHelp(
                  "Go on without features whose span is unreadable. An unreadable geometry is always listed."),
              Settings.SPAN,
              Settings.INCLUSIVE_END,
              Settings.RELATION,
              Settings.MIN_WIDTH,
              Settings.MIN_AREA,
              Settings.SAME,
              Settings.DIFFERENT,
              Settings.DISTANCE,
              Settings.KIND,
              Settings.MIN_PCT,
              WriteArguments.KEEP,
              TILE_SIZE),
          OF_B);

  private final List<String> arguments;
  private transient @Nullable SettingValues values;

  /**
   * Refuses what can be refused without a layer.
   *
   * @param arguments options of {@link #QUESTION}, each as {@code --name=value}
   */
  SparkCall(List<String> arguments, boolean twoLayers) {
    this.arguments = List.copyOf(arguments);
    if (!given().has(Settings.ID)) {
      throw LapwingException.of(
          "On Spark, features need names. Give %s the field that holds them.", OptionKey.ID);
    } else if (!twoLayers && given().hasAny(OF_B)) {
      throw new LapwingException(
          "The options that end in -b are for a second layer. Give one, or leave them out.");
    } else if (given().all(Settings.SPAN_B).stream().anyMatch(SpanText::hasRange)) {
      throw LapwingException.of(
          "%s names fields only. Give the range with %s.", OptionKey.SPAN_B, OptionKey.SPAN);
    } else if (given().get(TILE_SIZE).orElse(1) < 1) {
      throw new LapwingException("A tile-size is a number of features, and must be at least 1.");
    }
    pairs();
  }

  static CommandSpec spec(List<Setting<?>> options) {
    return ArgumentParser.command(List.of(), options);
  }

  /** Parses arguments, and names an option that Spark lacks. */
  static ParseResult parse(CommandSpec spec, List<String> arguments) {
    try {
      return ArgumentParser.of(spec.name("lapwing-spark.jar"))
          .parseArgs(arguments.toArray(String[]::new));
    } catch (UnmatchedArgumentException e) {
      if (!e.isUnknownOption()) {
        throw new LapwingException(Failures.message(e));
      }
      throw LapwingException.of(
          "There is no option %s on Spark. Leave it out, or use the command line on one machine.",
          e.getUnmatched().get(0).replaceFirst("(?s)=.*", ""));
    } catch (ParameterException e) {
      throw new LapwingException(Failures.message(e));
    }
  }

  private synchronized SettingValues given() {
    if (values == null) {
      values = ArgumentParser.values(parse(spec(QUESTION), arguments));
    }
    return values;
  }

  @Override
  public LayerOptions layer(int layer) {
    return OpenLayers.options(layer == 0 ? given() : given().ofSecondLayer());
  }

  @Override
  public OverlapOptions pairs() {
    return Questions.overlapOptions(given());
  }

  @Override
  public Extent extent() {
    return SpanText.withRanges(Extent.everything(), given().all(Settings.SPAN));
  }

  @Override
  public WriteOptions writing() {
    return given().has(WriteArguments.KEEP)
        ? WriteOptions.defaults().withKeep(WriteArguments.kept(given()))
        : WriteOptions.defaults();
  }

  @Override
  public LapwingException worded(LapwingException refusal) {
    return SparkOverlaps.worded(refusal);
  }

  @Override
  public int tileSize() {
    return given().get(TILE_SIZE).orElse(0);
  }

  /** Opens one layer or two, and words a refusal of the second with its own options. */
  List<SparkLayer> open(int count, BiFunction<Integer, LayerOptions, SparkLayer> opener) {
    List<SparkLayer> layers = new ArrayList<>();
    try {
      while (layers.size() < count) {
        layers.add(opener.apply(layers.size(), layer(layers.size())));
      }
      return layers;
    } catch (LapwingException e) {
      throw layers.isEmpty() ? e : e.replacing(OptionKey::ofSecondLayer);
    }
  }

  /**
   * An option as an argument. A switch that is false gives none, and a list gives one for each
   * item.
   */
  static Stream<String> arguments(String name, @Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().flatMap(item -> arguments(name, item));
    }
    return value == null || value.equals(false)
        ? Stream.of()
        : Stream.of("--" + name + (value.equals(true) ? "" : "=" + value));
  }
}

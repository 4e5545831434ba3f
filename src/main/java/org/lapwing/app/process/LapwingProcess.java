package org.lapwing.app.process;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.InternationalString;
import org.geotools.api.util.ProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.geotools.util.Converters;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.OptionWords;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.OptionKey;
import org.lapwing.model.RunOptions;

/**
 * One process. Its parameters are settings, named in camel case, such as {@code minWidth}. Its
 * warnings and its {@link ProcessException}s name options by those parameters.
 *
 * @param results as in GeoTools' own processes, the primary one is that which is not required
 */
record LapwingProcess(
    String name,
    String title,
    String description,
    List<Setting<?>> inputs,
    List<Setting<?>> results,
    Function<ProcessCall, Map<String, Object>> work)
    implements Process {
  private static final Pattern NEXT_WORD = Pattern.compile("-(.)");

  @Override
  public Map<String, Object> execute(
      Map<String, Object> parameters, @Nullable ProgressListener listener) {
    RunOptions run =
        listener == null ? RunOptions.defaults() : RunOptions.defaults().withProgress(listener);
    try {
      SettingValues given = values(parameters);
      try (OpenLayers layers = OpenLayers.of(given)) {
        return work.apply(new ProcessCall(given, layers, run, this::words));
      }
    } catch (RuntimeException e) {
      if (listener != null) {
        listener.exceptionOccurred(e);
      }
      throw e instanceof LapwingException refusal
          ? new ProcessException(refusal.message().worded(this::words), e)
          : new ProcessException(e);
    }
  }

  /** Describes inputs or results to GeoTools. */
  static Map<String, Parameter<?>> info(List<Setting<?>> settings) {
    Map<String, Parameter<?>> info = new LinkedHashMap<>();
    for (Setting<?> setting : settings) {
      String key = key(setting.name());
      Class<?> type = setting.equals(Settings.LONG_EDGES) ? String.class : setting.type();
      String help = (setting.form().contains(",") ? setting.form() + ": " : "") + setting.help();
      InternationalString title = new SimpleInternationalString(key);
      InternationalString text = new SimpleInternationalString(help);
      int least = setting.use() == Setting.Use.REQUIRED ? 1 : 0;
      int most = setting.equals(Settings.SPAN) ? Integer.MAX_VALUE : 1;
      info.put(
          key, new Parameter<>(key, type, title, text, least > 0, least, most, null, Map.of()));
    }
    return info;
  }

  private SettingValues values(Map<String, Object> given) {
    SettingValues values = new SettingValues();
    for (Setting<?> input : inputs) {
      Object value = given.get(key(input.name()));
      if (value != null) {
        Collection<?> all =
            input.equals(Settings.SPAN) && value instanceof Collection<?> spans
                ? spans
                : List.of(value);
        values.put(input.name(), all.stream().map(one -> convert(one, input)).toList());
      } else if (input.use() == Setting.Use.REQUIRED) {
        throw LapwingException.of("%s needs the input \"%s\".", name, key(input.name()));
      }
    }
    return values;
  }

  private static Object convert(Object value, Setting<?> input) {
    Object converted =
        input.equals(Settings.LONG_EDGES)
            ? ReadingOptions.longEdges(value.toString())
            : input.type() == Path.class
                ? Path.of(value.toString())
                : Converters.convert(value, input.type());
    if (converted == null) {
      throw LapwingException.of(
          "\"%s\" takes a %s, not %s.", key(input.name()), input.type().getSimpleName(), value);
    }
    return converted;
  }

  private String words(OptionKey option, @Nullable Object value) {
    String setting = option.key().startsWith("span") ? "span" : option.key();
    if (inputs.stream().noneMatch(input -> input.name().equals(setting))) {
      return OptionWords.withoutControl(option, value);
    }
    Object shown = value instanceof LongEdges ? OptionWords.typed(value) : value;
    return '"' + key(setting) + '"' + (value == null ? "" : " = " + shown);
  }

  /** The name of a setting's parameter. */
  private static String key(String setting) {
    return setting.equals("span")
        ? "spans"
        : NEXT_WORD.matcher(setting).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
  }
}

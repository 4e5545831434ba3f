package org.lapwing.app.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;

/**
 * Reads a call that is plainly right without picocli, whose start takes a sixth of a short run.
 * Help, mistakes and every rarer spelling are left to {@link ArgumentParser}.
 */
public final class PlainArguments {
  private PlainArguments() {}

  /**
   * The values that picocli would find, or null if the call is not plain.
   *
   * @param arguments the name of the command, and then its own
   */
  public static @Nullable SettingValues values(
      List<Setting<Path>> files, List<Setting<?>> options, String... arguments) {
    Map<String, Setting<?>> byFlag = new HashMap<>();
    for (Setting<?> option : options) {
      for (String flag : ArgumentParser.flags(option)) {
        byFlag.put(flag, option);
      }
    }
    Map<String, List<Object>> found = new LinkedHashMap<>();
    Iterator<Setting<Path>> nextFile = files.iterator();
    for (int at = 1; at < arguments.length; at++) {
      boolean isFlag = arguments[at].startsWith("-");
      Setting<?> setting =
          isFlag ? byFlag.get(arguments[at]) : nextFile.hasNext() ? nextFile.next() : null;
      if (setting == null
          || setting.name().equals("help")
          || (found.containsKey(setting.name()) && setting.use() != Setting.Use.REPEATED)) {
        return null;
      }
      List<Object> values = found.computeIfAbsent(setting.name(), name -> new ArrayList<>());
      if (setting.type() == Boolean.class) {
        values.add(true);
      } else if ((isFlag && ++at == arguments.length) || !add(setting, arguments[at], values)) {
        return null;
      }
    }
    SettingValues given = new SettingValues();
    given.put(ArgumentParser.CALL.name(), List.of(arguments));
    found.forEach(given::put);
    for (Setting<?> setting : Setting.all(List.copyOf(files), options)) {
      if (setting.use() == Setting.Use.REQUIRED && !found.containsKey(setting.name())) {
        return null;
      }
    }
    return given;
  }

  private static boolean add(Setting<?> setting, String text, List<Object> values) {
    if (text.isEmpty() || text.startsWith("-")) {
      return false;
    }
    Class<?> type = setting.type();
    try {
      if (ArgumentParser.isList(setting)) {
        return text.indexOf('"') < 0 && add(type, text.split(","), values);
      }
      return add(type, new String[] {text}, values);
    } catch (RuntimeException wrong) {
      return false;
    }
  }

  private static boolean add(Class<?> type, String[] texts, List<Object> values) {
    for (String text : texts) {
      if (type == String.class) {
        values.add(text);
      } else if (type == Path.class) {
        values.add(ArgumentParser.path(text));
      } else if (type == Double.class) {
        values.add(Double.valueOf(text));
      } else if (type == Integer.class) {
        values.add(Integer.valueOf(text));
      } else {
        values.add(
            Arrays.stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow());
      }
    }
    return texts.length > 0;
  }
}

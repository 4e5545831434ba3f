package org.lapwing.app.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.lapwing.app.input.OptionWords;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;

/**
 * Something that a user can set. The command line offers it as a flag, and a GeoTools process as a
 * parameter. Settings that have the same name are the same setting, whatever their help says.
 *
 * @param name in lower case, with hyphens, such as {@code min-width}
 * @param form how the value is written, such as {@code X,Y}; empty for a switch
 */
public record Setting<T>(String name, Class<T> type, String form, String help, Use use) {
  /** How often it is given. */
  public enum Use {
    OPTIONAL,
    REQUIRED,
    REPEATED
  }

  public static <T> Setting<T> of(String name, Class<T> type, String form, String help) {
    return new Setting<>(name, type, form, help, Use.OPTIONAL);
  }

  public static Setting<String> text(String name, String form, String help) {
    return of(name, String.class, form, help);
  }

  /** A width or an area. */
  public static Setting<Double> size(String name, String form, String help) {
    return of(name, Double.class, form, help);
  }

  public static Setting<Path> file(String name, String help) {
    return of(name, Path.class, "FILE", help);
  }

  public static Setting<Boolean> flag(String name, String help) {
    return of(name, Boolean.class, "", help);
  }

  /** One of an enum's constants, which users write in lower case. */
  public static <T extends Enum<T>> Setting<T> choice(String name, Class<T> type, String help) {
    List<String> choices = EnumSet.allOf(type).stream().map(OptionWords::typed).toList();
    return of(name, type, String.join("|", choices), help);
  }

  public Setting<T> required() {
    return new Setting<>(name, type, form, help, Use.REQUIRED);
  }

  public Setting<T> repeated() {
    return new Setting<>(name, type, form, help, Use.REPEATED);
  }

  /** The same setting, as one command or process explains it. */
  public Setting<T> withHelp(String other) {
    return new Setting<>(name, type, form, other, use);
  }

  /** Reads this setting's value as the names of constants, with commas between them. */
  public <E extends Enum<E>> Set<E> constants(String names, Class<E> kind) {
    Map<String, E> known = new LinkedHashMap<>();
    EnumSet.allOf(kind).forEach(constant -> known.put(OptionWords.typed(constant), constant));
    Set<E> chosen = EnumSet.noneOf(kind);
    for (String typed :
        Stream.of(names.split(",")).map(String::strip).filter(one -> !one.isEmpty()).toList()) {
      E constant = known.get(typed.toLowerCase(Locale.ROOT));
      if (constant == null) {
        throw LapwingException.of(
            "There is no %s \"%s\". Give %s some of: %s.",
            kind.getSimpleName().toLowerCase(Locale.ROOT),
            Excerpt.of(typed),
            key(),
            known.keySet());
      }
      chosen.add(constant);
    }
    return chosen;
  }

  /** The key by which messages name it. It fails for a setting that the library does not know. */
  public OptionKey key() {
    return OptionKey.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The list, with this setting in place of the one of the same name. */
  public List<Setting<?>> replacingIn(List<Setting<?>> settings) {
    return settings.stream().<Setting<?>>map(one -> one.name.equals(name) ? this : one).toList();
  }

  /** Joins groups of settings into one list. */
  @SafeVarargs
  public static List<Setting<?>> all(List<Setting<?>>... groups) {
    List<Setting<?>> all = new ArrayList<>();
    for (List<Setting<?>> group : groups) {
      all.addAll(group);
    }
    return all;
  }
}

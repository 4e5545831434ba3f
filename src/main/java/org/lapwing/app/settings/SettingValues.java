package org.lapwing.app.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lapwing.model.LapwingException;

/** The values that a user has given in one call. A repeated setting may have several. */
public final class SettingValues {
  private final Map<String, List<?>> byName = new LinkedHashMap<>();

  /** Replaces the values of the setting with this name. They must have its type. */
  public void put(String name, List<?> values) {
    byName.put(name, values);
  }

  /** Whether it was given. A switch that was set to false counts as not given. */
  public boolean has(Setting<?> setting) {
    return !all(setting).isEmpty() && !all(setting).contains(false);
  }

  public boolean hasAny(List<Setting<?>> settings) {
    return settings.stream().anyMatch(this::has);
  }

  /** Refuses two of these together. */
  public void requireOneAtMost(List<Setting<?>> settings) {
    List<Setting<?>> given = settings.stream().filter(this::has).toList();
    if (given.size() > 1) {
      throw LapwingException.of("Give %s or %s, not both.", given.get(0).key(), given.get(1).key());
    }
  }

  public <T> List<T> all(Setting<T> setting) {
    return byName.getOrDefault(setting.name(), List.of()).stream()
        .map(setting.type()::cast)
        .toList();
  }

  public <T> Optional<T> get(Setting<T> setting) {
    return all(setting).stream().findFirst();
  }

  /** Passes each value of the setting to a {@code with} method of immutable options. */
  public <O, T> O apply(O options, Setting<T> setting, BiFunction<O, T, O> with) {
    O result = options;
    for (T value : all(setting)) {
      result = with.apply(result, value);
    }
    return result;
  }

  /**
   * The values as the second layer sees them: {@code crs-b} takes the place of {@code crs}, and so
   * on. The first layer's name, filter, CRS, encoding, geometry and id field never carry over.
   */
  public SettingValues ofSecondLayer() {
    SettingValues other = new SettingValues();
    other.byName.putAll(byName);
    other.byName.keySet().removeAll(List.of("layer", "where", "crs", "encoding", "geometry", "id"));
    byName.forEach(
        (name, values) -> {
          if (name.endsWith("-b")) {
            other.put(name.substring(0, name.length() - 2), values);
          }
        });
    return other;
  }
}

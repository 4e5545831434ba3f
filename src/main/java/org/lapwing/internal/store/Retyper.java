package org.lapwing.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.jspecify.annotations.Nullable;

/**
 * Gives features the type of the layer that they are added to. GeoTools copies by name alone, and
 * so would drop the geometry and every field that the format had to rename.
 *
 * <p>A field comes from the attribute of its name; else, if both types have as many fields, from
 * the one in its position that no other field takes.
 */
final class Retyper {
  private final SimpleFeatureType target;
  private final Consumer<String> warnings;
  private final Map<SimpleFeatureType, Plan> plans = new HashMap<>();

  /** For each field of the target, the name of the attribute that fills it. */
  private record Plan(Axes axes, List<@Nullable String> sources) {}

  Retyper(SimpleFeatureType target, Consumer<String> warnings) {
    this.target = target;
    this.warnings = warnings;
  }

  SimpleFeature apply(SimpleFeature feature) {
    Plan plan = plans.computeIfAbsent(feature.getFeatureType(), this::plan);
    List<@Nullable Object> values = new ArrayList<>();
    if (target.getGeometryDescriptor() != null) {
      values.add(plan.axes.geometryOf(feature));
    }
    for (String source : plan.sources) {
      values.add(source == null ? null : feature.getAttribute(source));
    }
    return new SimpleFeatureImpl(values, target, feature.getIdentifier());
  }

  private Plan plan(SimpleFeatureType source) {
    List<String> given = names(source);
    List<String> wanted = names(target);
    List<@Nullable String> sources = new ArrayList<>();
    for (String name : wanted) {
      sources.add(given.contains(name) ? name : null);
    }
    for (int i = 0; i < wanted.size(); i++) {
      if (sources.get(i) == null
          && given.size() == wanted.size()
          && !sources.contains(given.get(i))) {
        sources.set(i, given.get(i));
      }
    }
    List<String> lost = given.stream().filter(name -> !sources.contains(name)).toList();
    if (!lost.isEmpty()) {
      warnings.accept(target.getTypeName() + " has no field for " + String.join(", ", lost) + ".");
    }
    return new Plan(Axes.of(source), sources);
  }

  private static List<String> names(SimpleFeatureType type) {
    return FeatureTypes.fieldsOf(type).stream().map(AttributeDescriptor::getLocalName).toList();
  }
}

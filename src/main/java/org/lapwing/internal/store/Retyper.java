package org.lapwing.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.geotools.Axes;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.RowChange;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes rows of a layer from features of any type. GeoTools copies by name alone, and so would drop
 * the geometry and every field that a shapefile had to shorten. A value with no field is refused.
 */
final class Retyper {
  private final SimpleFeatureType target;
  private final List<Field> fields;
  private final Crs crs;
  private final Map<SimpleFeatureType, Plan> plans = new HashMap<>();

  /** For each attribute of the source, the position of the field that takes it, if one does. */
  private record Plan(
      Axes axes, Transform transform, List<String> names, Map<Integer, Integer> to) {}

  Retyper(SimpleFeatureType target, Crs crs) {
    this.target = target;
    this.crs = crs;
    fields = FeatureTypes.fields(target);
  }

  RowChange apply(SimpleFeature feature) {
    Plan plan = plans.computeIfAbsent(feature.getFeatureType(), this::plan);
    RowChange cells = new RowChange(fields.size());
    Geometry geometry = plan.axes.geometryOf(feature);
    if (geometry != null) {
      if (target.getGeometryDescriptor() == null) {
        throw homeless("geometry");
      }
      cells.setGeometry(Conversions.geometry(plan.transform.apply(geometry), target));
    }
    for (int i = 0; i < plan.names.size(); i++) {
      String name = plan.names.get(i);
      Integer field = plan.to.get(i);
      if (field != null) {
        cells.set(field, Conversions.value(feature, name, fields.get(field), target));
      } else if (feature.getAttribute(name) != null) {
        throw homeless(name);
      }
    }
    return cells;
  }

  private Plan plan(SimpleFeatureType source) {
    List<String> given = names(source);
    List<String> wanted = names(target);
    List<BiPredicate<Integer, Integer>> rules = new ArrayList<>();
    rules.add((from, to) -> given.get(from).equals(wanted.get(to)));
    rules.add((from, to) -> given.get(from).equalsIgnoreCase(wanted.get(to)));
    for (Format format : Formats.all()) {
      List<String> givenShort = format.storedNames(given);
      List<String> wantedShort = format.storedNames(wanted);
      rules.add((from, to) -> givenShort.get(from).equalsIgnoreCase(wanted.get(to)));
      rules.add((from, to) -> given.get(from).equalsIgnoreCase(wantedShort.get(to)));
    }
    Map<Integer, Integer> taken = new HashMap<>();
    for (BiPredicate<Integer, Integer> rule : rules) {
      for (int from = 0; from < given.size(); from++) {
        for (int to = 0; to < wanted.size() && !taken.containsKey(from); to++) {
          if (rule.test(from, to) && !taken.containsValue(to)) {
            taken.put(from, to);
          }
        }
      }
    }
    CoordinateReferenceSystem system = source.getCoordinateReferenceSystem();
    return new Plan(
        Axes.of(system), Transform.between(FeatureTypes.crsBeside(crs, system), crs), given, taken);
  }

  private LapwingException homeless(String name) {
    return LapwingException.of(
        "%s has no field for the features' %s, which would be lost. Leave that out, as with Query.setPropertyNames.",
        target.getTypeName(), name);
  }

  private static List<String> names(SimpleFeatureType type) {
    return FeatureTypes.fields(type).stream().map(Field::name).toList();
  }
}

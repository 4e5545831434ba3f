package org.lapwing.internal.crs.projection;

import java.util.Map;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.MathTransformFactory;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;

/**
 * The methods in which GeoTools agrees with PROJ, for a {@link CheckedProjection}. They need no
 * EPSG database, but still take over a second to start.
 */
record GeoToolsProjection(MathTransform project, MathTransform unproject)
    implements CheckedProjection.Formulas {
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("obliquestereographic", "Oblique_Stereographic"),
          Map.entry("stereographic", "Stereographic"),
          Map.entry(Definition.HOTINE_A, "Hotine_Oblique_Mercator"),
          Map.entry(Definition.HOTINE_B, "Oblique_Mercator"),
          Map.entry(Definition.KROVAK, "Krovak"),
          Map.entry(Definition.CASSINI, "Cassini_Soldner"),
          Map.entry("polyconic", "Polyconic"),
          Map.entry("newzealandmapgrid", "New_Zealand_Map_Grid"),
          Map.entry("azimuthalequidistant", "Azimuthal_Equidistant"),
          Map.entry("equidistantconic", "Equidistant_Conic"),
          Map.entry("sinusoidal", "Sinusoidal"));

  /** Returns null for any other method, and for parameters that GeoTools does not accept. */
  static CheckedProjection.@Nullable Formulas of(Definition crs) {
    String name = NAMES.get(crs.method);
    if (name == null) {
      return null;
    }
    try {
      MathTransformFactory factory = ReferencingFactoryFinder.getMathTransformFactory(null);
      ParameterValueGroup values = factory.getDefaultParameters(name);
      for (var descriptor : values.getDescriptor().descriptors()) {
        String code = descriptor.getName().getCode();
        Double value = value(crs, Definition.parameterName(code));
        if (value != null) {
          values.parameter(code).setValue(value.doubleValue());
        }
      }
      MathTransform project = factory.createParameterizedTransform(values);
      return new GeoToolsProjection(project, project.inverse());
    } catch (FactoryException | TransformException | IllegalArgumentException e) {
      return null;
    }
  }

  private static @Nullable Double value(Definition crs, String parameter) {
    Ellipsoid ellipsoid = crs.projectionEllipsoid();
    return switch (parameter) {
      case "semimajor" -> ellipsoid.radius;
      case "semiminor" -> ellipsoid.radius * Math.sqrt(1 - ellipsoid.eccentricitySquared);
      case Definition.LONGITUDE, Definition.EASTING, Definition.NORTHING -> 0.0;
      case Definition.LATITUDE -> crs.parameter(parameter);
      // Esri's Krovak points its axes with these. StoredAxes does that instead.
      case "xscale", "yscale", "xyplanerotation" -> null;
      default -> crs.parameters.get(parameter);
    };
  }

  @Override
  public void forward(double[] point) {
    point[0] = Math.toDegrees(point[0]);
    point[1] = Math.toDegrees(point[1]);
    apply(project, point);
  }

  @Override
  public void inverse(double[] point) {
    apply(unproject, point);
    point[0] = Math.toRadians(point[0]);
    point[1] = Math.toRadians(point[1]);
  }

  private static void apply(MathTransform transform, double[] point) {
    try {
      transform.transform(point.clone(), 0, point, 0, 1);
    } catch (TransformException | IllegalArgumentException | AssertionError e) {
      // GeoTools reports a point outside its range with any of these.
      point[0] = Double.NaN;
      point[1] = Double.NaN;
    }
  }
}

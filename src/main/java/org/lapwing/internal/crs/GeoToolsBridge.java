package org.lapwing.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;

/** All that starts GeoTools' referencing. */
final class GeoToolsBridge {
  private static final Map<Crs, CoordinateReferenceSystem> WRITTEN = new ConcurrentHashMap<>();

  /**
   * The methods in which GeoTools agrees with PROJ. Its cylindrical equal-area, gnomonic and
   * Belgian conic projections are off by 700 m to 400 km.
   */
  private static final Set<String> TRUSTED =
      Set.of(
          "albersconicequalarea",
          "lambertazimuthalequalarea",
          "obliquestereographic",
          "stereographic",
          "hotineobliquemercator",
          "hotineobliquemercatorazimuthcenter",
          "hotineobliquemercatorazimuthnaturalorigin",
          "krovak",
          "cassinisoldner",
          "polyconic",
          "newzealandmapgrid",
          "azimuthalequidistant",
          "equidistantconic",
          "orthographic",
          "mollweide",
          "sinusoidal",
          "robinson");

  private GeoToolsBridge() {}

  static Crs read(CoordinateReferenceSystem given) {
    CoordinateReferenceSystem crs = horizontal(given);
    // The lenient form, since toWKT refuses whatever strict WKT 1 cannot say.
    Crs read = Crs.ofWkt(crs instanceof Formattable text ? text.toWKT(0, false) : crs.toWKT());
    // GeoTools gives each CRS of its database a TOWGS84 of its own choosing, which no user stated.
    boolean decoded =
        crs.getIdentifiers().stream().anyMatch(id -> id.getVersion() != null)
            && read.epsg().isPresent();
    return decoded ? Crs.parse(read.name()) : read;
  }

  static boolean hasYFirst(CoordinateReferenceSystem crs) {
    CoordinateSystem axes = horizontal(crs).getCoordinateSystem();
    if (axes.getDimension() < 2) {
      return false;
    }
    AxisDirection first = axes.getAxis(0).getDirection();
    AxisDirection second = axes.getAxis(1).getDirection();
    // Near a pole both axes run along meridians, and only their names tell them apart.
    return first.equals(AxisDirection.NORTH)
        ? second.equals(AxisDirection.EAST) || second.equals(AxisDirection.WEST)
        : axes.getAxis(0).getName().getCode().toLowerCase(Locale.ROOT).startsWith("northing");
  }

  private static CoordinateReferenceSystem horizontal(CoordinateReferenceSystem crs) {
    return crs instanceof CompoundCRS compound
        ? horizontal(compound.getCoordinateReferenceSystems().get(0))
        : crs;
  }

  static @Nullable CoordinateReferenceSystem write(Crs crs) {
    return WRITTEN.computeIfAbsent(crs, GeoToolsBridge::create);
  }

  private static @Nullable CoordinateReferenceSystem create(Crs crs) {
    if (crs.epsg().isPresent() && crs.equals(Crs.parse(crs.name()))) {
      try {
        return CRS.decode(crs.name(), true);
      } catch (FactoryException e) {
        return parse(crs);
      }
    }
    return parse(crs);
  }

  private static @Nullable CoordinateReferenceSystem parse(Crs crs) {
    Wkt wkt = Wkt.parse(crs.wkt());
    try {
      return CRS.parseWKT((wkt.is("LOCAL_CS") ? wkt : wkt.without("AXIS", "EXTENSION")).toString());
    } catch (FactoryException | IllegalArgumentException e) {
      return null;
    }
  }

  /** The projection alone, which needs no EPSG database. */
  static Projection projection(Definition crs) {
    String refusal =
        "Lapwing cannot transform the projection %s of %s. Reproject the layer in a GIS first."
            .formatted(crs.wkt.get("PROJECTION").name(), crs.name);
    if (!TRUSTED.contains(crs.method)) {
      throw new LapwingException(refusal);
    }
    try {
      MathTransform forward =
          ((ProjectedCRS) CRS.parseWKT(inDegreesAndMetres(crs)))
              .getConversionFromBase()
              .getMathTransform();
      return new Borrowed(forward, forward.inverse(), crs.unit, crs.southWest);
    } catch (FactoryException | TransformException | IllegalArgumentException e) {
      throw new LapwingException(refusal, e);
    }
  }

  private static String inDegreesAndMetres(Definition crs) {
    List<Object> parts = new ArrayList<>();
    parts.add("PROJCS[\"projection\",GEOGCS[\"base\",DATUM[\"base\"");
    parts.add(crs.wkt.get("GEOGCS").get("DATUM").get("SPHEROID", "ELLIPSOID") + "]");
    parts.add("PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.017453292519943295]]");
    parts.add(crs.wkt.get("PROJECTION"));
    for (Wkt parameter : crs.wkt.all("PARAMETER")) {
      Double value = crs.parameters.get(Definition.parameterName(parameter.name()));
      if (value != null) {
        parts.add("PARAMETER[" + Wkt.quote(parameter.name()) + "," + value + "]");
      }
    }
    parts.add("UNIT[\"m\",1]]");
    return String.join(",", parts.stream().map(Object::toString).toList());
  }

  /**
   * GeoTools' formulas give arbitrary numbers far from a projection's centre, so a point counts
   * only if the way back leads to where it started.
   */
  private record Borrowed(
      MathTransform project, MathTransform unproject, double unit, boolean southWest)
      implements Projection {
    private static final double TOLERANCE_METRES = 100;
    private static final double METRES_PER_DEGREE = 111_000;

    @Override
    public void forward(double[] point) {
      double[] place = {Math.toDegrees(Projection.normalize(point[0])), Math.toDegrees(point[1])};
      double[] image = apply(project, place);
      double[] back = apply(unproject, image);
      double east = Math.IEEEremainder(back[0] - place[0], 360) * Math.cos(point[1]);
      boolean sound = Math.hypot(east, back[1] - place[1]) * METRES_PER_DEGREE < TOLERANCE_METRES;
      point[0] = sound ? (southWest ? -image[1] : image[0]) / unit : Double.NaN;
      point[1] = (southWest ? -image[0] : image[1]) / unit;
    }

    @Override
    public void inverse(double[] point) {
      double[] image = {
        (southWest ? -point[1] : point[0]) * unit, (southWest ? -point[0] : point[1]) * unit
      };
      double[] place = apply(unproject, image);
      double[] back = apply(project, place);
      // On the antimeridian of a world map, the way back may lead to the opposite edge.
      double across = Math.abs(place[0]) > 180 - 1e-6 ? 0 : back[0] - image[0];
      boolean sound = Math.hypot(across, back[1] - image[1]) < TOLERANCE_METRES;
      point[0] = sound ? Math.toRadians(place[0]) : Double.NaN;
      point[1] = Math.toRadians(place[1]);
    }

    private static double[] apply(MathTransform transform, double[] point) {
      // Robinson's inverse would iterate on NaN for ever.
      if (!Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
        return new double[] {Double.NaN, Double.NaN};
      }
      double[] result = new double[2];
      try {
        transform.transform(point, 0, result, 0, 1);
        return result;
      } catch (TransformException | IllegalArgumentException | AssertionError e) {
        // Each is a way in which GeoTools reports a point out of its range.
        return new double[] {Double.NaN, Double.NaN};
      }
    }
  }
}

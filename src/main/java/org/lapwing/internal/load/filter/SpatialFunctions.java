package org.lapwing.internal.load.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.metric.SurfaceDistance;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.load.filter.Term.Kind;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;
import org.locationtech.jts.operation.relateng.TopologyPredicate;

/** The spatial tests and measures. They work on repaired geometry, and measure in metres. */
record SpatialFunctions(FilteredLayer layer, GeometryLiterals literals) {
  /** Added to a distance limit, so that rounding cannot exclude a feature exactly at the limit. */
  private static final double ROUNDING = 1e-8;

  private static final Pattern OF_TWO_SHAPES =
      Pattern.compile(
          "INTERSECTS|DISJOINT|EQUALS|TOUCHES|CROSSES|OVERLAPS|D?WITHIN|CONTAINS|BEYOND|RELATE(PATTERN)?|(ISWITHIN)?DISTANCE");

  /** Builds a call of the function with this upper-case name, or returns null if there is none. */
  @Nullable Term call(String name, List<Term> arguments) {
    List<Term> given =
        OF_TWO_SHAPES.matcher(name).matches()
            ? arguments.stream().map(this::unquoted).toList()
            : arguments;
    return switch (name + "/" + given.size()) {
      case "INTERSECTS/2" -> intersects(given.get(0), given.get(1));
      case "DISJOINT/2" -> Logic.not(intersects(given.get(0), given.get(1)));
      case "EQUALS/2" -> relation(given, RelatePredicate::equalsTopo, RelatePredicate::equalsTopo);
      case "TOUCHES/2" -> relation(given, RelatePredicate::touches, RelatePredicate::touches);
      case "CROSSES/2" -> relation(given, RelatePredicate::crosses, RelatePredicate::crosses);
      case "OVERLAPS/2" -> relation(given, RelatePredicate::overlaps, RelatePredicate::overlaps);
      case "WITHIN/2" -> relation(given, RelatePredicate::within, RelatePredicate::contains);
      case "CONTAINS/2" -> relation(given, RelatePredicate::contains, RelatePredicate::within);
      case "RELATE/3", "RELATEPATTERN/3" -> matrix(given);
      case "BBOX/2" ->
          intersects(given.get(0), measure(Kind.GEOMETRY, given.get(1), Geometry::getEnvelope));
      case "BBOX/5", "BBOX/6" -> intersects(given.get(0), box(given));
      case "ENVELOPE/4" ->
          literals.box(
              number(given, 0), number(given, 3), number(given, 1), number(given, 2), layer.crs());
      case "GEOMFROMWKT/1" ->
          Term.of(
              Kind.GEOMETRY,
              name,
              given,
              wkt -> literals.read(FilterValues.text(wkt[0]), layer.crs()).constant);
      case "DWITHIN/4" -> within(given, number(given, 2) * metres(given.get(3)));
      case "BEYOND/4" -> Logic.not(within(given, number(given, 2) * metres(given.get(3))));
      case "ISWITHINDISTANCE/3" ->
          Comparisons.order(distance(given, Double.POSITIVE_INFINITY), "<=", given.get(2));
      case "DISTANCE/2" -> distance(given, Double.POSITIVE_INFINITY);
      case "AREA/1", "AREA2/1" ->
          measure(Kind.NUMBER, given.get(0), g -> layer.metric().area(Jts.packed(g)));
      case "GEOMLENGTH/1" ->
          measure(Kind.NUMBER, given.get(0), g -> layer.metric().length(Jts.packed(g)));
      case "BUFFER/2", "BUFFERWITHSEGMENTS/3" ->
          GeoToolsFunction.call(
              given.size() == 2 ? "buffer" : "bufferWithSegments", inLayerUnits(given));
      default -> null;
    };
  }

  /** Reads quoted WKT as a geometry. Other terms stay as they are. */
  private Term unquoted(Term term) {
    return term.constant instanceof String text && GeometryLiterals.START.matcher(text).lookingAt()
        ? literals.read(text, layer.crs())
        : term;
  }

  private Term box(List<Term> given) {
    String code = given.size() == 6 ? text(given.get(5)) : "";
    Crs crs = code.isEmpty() ? layer.crs() : Crs.parse(code);
    return literals.box(
        number(given, 1), number(given, 2), number(given, 3), number(given, 4), crs);
  }

  /** In a geographic layer it also tests 360° east and west, as shapes may meet at the seam. */
  private Term intersects(Term a, Term b) {
    Term test = relation(List.of(a, b), RelatePredicate::intersects, RelatePredicate::intersects);
    double circle = layer.crs().fullCircle();
    Term fixed = b.constant != null ? b : a;
    if (circle == 0 || !(fixed.constant instanceof Geometry geometry)) {
      return test;
    }
    List<Term> tests = new ArrayList<>(List.of(test));
    for (double turn : new double[] {-circle, circle}) {
      Geometry moved = AffineTransformation.translationInstance(turn, 0).transform(geometry);
      tests.add(
          relation(
              List.of(b.constant != null ? a : b, Term.constant(Kind.GEOMETRY, fixed.label, moved)),
              RelatePredicate::intersects,
              RelatePredicate::intersects));
    }
    return Logic.or(tests);
  }

  private static Term matrix(List<Term> given) {
    String pattern = text(given.get(2)).toUpperCase(Locale.ROOT);
    if (!pattern.matches("[012*TF]{9}")) {
      throw new FilterFault("%s is no pattern like T*F**F***", pattern);
    }
    String transposed = pattern.replaceFirst("(.)(.)(.)(.)(.)(.)(.)(.)(.)", "$1$4$7$2$5$8$3$6$9");
    return relation(
        given, () -> RelatePredicate.matches(pattern), () -> RelatePredicate.matches(transposed));
  }

  /** Prepares whichever geometry is constant. If that is the second, the converse test is used. */
  private static Term relation(
      List<Term> given, Supplier<TopologyPredicate> test, Supplier<TopologyPredicate> converse) {
    for (int side = 0; side < 2; side++) {
      Object fixed = given.get(side).constant;
      if (fixed != null) {
        RelateNG prepared = RelateNG.prepare(geometry(fixed));
        Supplier<TopologyPredicate> oriented = side == 0 ? test : converse;
        return measure(
            Kind.BOOLEAN, given.get(1 - side), g -> prepared.evaluate(g, oriented.get()));
      }
    }
    return Term.of(
        Kind.BOOLEAN,
        "a spatial test",
        given.subList(0, 2),
        both -> RelateNG.relate(geometry(both[0]), geometry(both[1]), test.get()));
  }

  private Term within(List<Term> given, double metres) {
    if (metres < 0) {
      throw new FilterFault("a distance cannot be negative");
    }
    double reach = metres + ROUNDING;
    return Comparisons.order(distance(given, reach), "<=", Term.constant(Kind.NUMBER, "", reach));
  }

  /** The distance between two geometries. If it exceeds the reach, it may be given as infinite. */
  private Term distance(List<Term> given, double reach) {
    Term a = given.get(given.get(0).constant != null ? 1 : 0);
    Term b = given.get(given.get(0).constant != null ? 0 : 1);
    Function<Object, SurfaceDistance> from =
        shape ->
            SurfaceDistance.of(
                layer.crs().definition(), layer.metric(), Jts.packed(geometry(shape)));
    // A geometry in another CRS may lie where the layer's projection distorts distances badly.
    SurfaceDistance fixed =
        b instanceof GeometryLiterals.Foreign foreign
            ? SurfaceDistance.onEllipsoid(layer.crs().definition(), foreign.wholeIn(layer.crs()))
            : b.constant == null ? null : from.apply(b.constant);
    return Term.of(
        Kind.NUMBER,
        "a distance",
        List.of(a, b, intersects(a, b)),
        values ->
            values[2].equals(true)
                ? 0
                : (fixed == null ? from.apply(values[1]) : fixed)
                    .to(Jts.packed(geometry(values[0])), reach));
  }

  private List<Term> inLayerUnits(List<Term> given) {
    if (!SurfaceDistance.isPlanar(layer.metric())) {
      throw new FilterFault(
          "a buffer in %s is not equally wide on the ground, so use DWITHIN", layer.crs());
    }
    List<Term> arguments = new ArrayList<>(given);
    Term unit = Term.constant(Kind.NUMBER, "", layer.metric().scaleAt(0, 0).x());
    arguments.set(1, Arithmetic.chain(List.of(given.get(1), unit), "/"));
    return arguments;
  }

  /** In a layer without a CRS, a metre stands for its unit, as it does in every option. */
  private double metres(Term unit) {
    double metres =
        switch (text(unit).toLowerCase(Locale.ROOT)) {
          case "meters", "metres", "m" -> 1;
          case "kilometers", "kilometres", "km" -> 1000;
          case "feet", "ft" -> 0.3048;
          case "statute miles", "miles" -> 1609.344;
          case "nautical miles" -> 1852;
          default ->
              throw new FilterFault(
                  "%s is none of the units meters, kilometers, feet, statute miles and nautical miles",
                  unit);
        };
    if (metres != 1 && !layer.crs().isDefined()) {
      throw new FilterFault(
          "a layer without a CRS has no %s, so give its CRS with %s", unit, OptionKey.CRS);
    }
    return metres;
  }

  private static Term measure(Kind kind, Term of, Function<Geometry, Object> measure) {
    return Term.of(kind, "a measure", List.of(of), values -> measure.apply(geometry(values[0])));
  }

  private static Geometry geometry(Object value) {
    if (value instanceof Geometry geometry) {
      return geometry;
    }
    throw new FilterFault(
        "'%s' stands in place of a geometry, such as geom or POINT(5 7) without quotes",
        FilterValues.text(value));
  }

  private static double number(List<Term> given, int position) {
    Term term = given.get(position);
    if (FilterValues.read(term.constant, Kind.NUMBER) instanceof Number number
        && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw new FilterFault("%s stands in place of a number", term);
  }

  private static String text(Term term) {
    if (term.constant == null) {
      throw new FilterFault("%s stands in place of quoted text", term);
    }
    return FilterValues.text(term.constant);
  }
}

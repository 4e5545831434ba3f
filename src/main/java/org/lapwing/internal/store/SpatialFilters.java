package org.lapwing.internal.store;

import java.util.Objects;
import org.geotools.api.filter.And;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Literal;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.api.filter.spatial.BBOX;
import org.geotools.api.filter.spatial.BinarySpatialOperator;
import org.geotools.api.filter.spatial.Disjoint;
import org.geotools.api.filter.spatial.DistanceBufferOperator;
import org.geotools.api.geometry.BoundingBox;
import org.geotools.api.geometry.BoundingBox3D;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.geotools.Axes;
import org.lapwing.internal.io.geotools.FeatureTypes;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Brings the boxes and geometries of a filter into a layer's CRS and axis order, which GeoTools
 * leaves to the store, and finds the window that the filter confines a scan to.
 */
final class SpatialFilters extends DuplicatingFilterVisitor {
  private static final double MARGIN_METRES = 100_000;

  private final Table table;

  private SpatialFilters(Table table) {
    this.table = table;
  }

  static Filter inCrsOf(Table table, Filter filter) {
    return (Filter) filter.accept(new SpatialFilters(table), null);
  }

  /** A box in another CRS has curved sides in the layer's. A range of heights is kept. */
  @Override
  public Object visit(BBOX filter, @Nullable Object extra) {
    if (!(filter.getExpression2() instanceof Literal literal
        && literal.getValue() instanceof BoundingBox box)) {
      return super.visit(filter, extra);
    }
    Expression geometry = filter.getExpression1();
    Filter flat = ff.intersects(geometry, ff.literal(place(box)));
    if (box instanceof BoundingBox3D solid && solid.getMinZ() <= solid.getMaxZ()) {
      double far = Double.MAX_VALUE;
      var heights =
          new ReferencedEnvelope3D(-far, far, -far, far, solid.getMinZ(), solid.getMaxZ(), null);
      return ff.and(flat, ff.bbox(geometry, heights));
    }
    return flat;
  }

  @Override
  public Object visit(Literal literal, @Nullable Object extra) {
    if (literal.getValue() instanceof Geometry shape
        && shape.getUserData() instanceof CoordinateReferenceSystem crs) {
      return ff.literal(place(shape, crs));
    }
    return literal.getValue() instanceof BoundingBox box ? ff.literal(place(box)) : literal;
  }

  private Geometry place(BoundingBox box) {
    Envelope flat =
        box.getMinX() > box.getMaxX()
            ? new Envelope()
            : new Envelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    return place(Jts.FACTORY.toGeometry(flat), box.getCoordinateReferenceSystem());
  }

  private Geometry place(Geometry stated, @Nullable CoordinateReferenceSystem crs) {
    Crs own = table.schema().crs();
    Transform transform = Transform.between(FeatureTypes.crsBeside(own, crs), own);
    Geometry given = Axes.of(crs).convert(stated.copy());
    given.setUserData(null);
    if (transform.isIdentity() || given.isEmpty()) {
      return given;
    }
    // The layer's projection may not hold a shape such as the world, but it holds the layer.
    PackedGeometry shape = Jts.packed(given);
    Envelope near = table.bounds();
    if (near.isNull()) {
      return Jts.FACTORY.createPolygon();
    }
    PackedGeometry part =
        transform.needsClipping(shape, near) ? transform.part(shape, near, MARGIN_METRES) : null;
    return part == null ? transform.apply(given) : Jts.geometry(part);
  }

  /**
   * A box that every feature which passes the filter meets, or null. GeoTools's own visitor will
   * not do: it intersects the boxes of an AND, though a feature may meet both outside their
   * overlap.
   */
  static @Nullable Envelope windowOf(Filter filter) {
    if (filter instanceof And all) {
      return all.getChildren().stream()
          .map(SpatialFilters::windowOf)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    if (filter instanceof BinarySpatialOperator test
        && !(test instanceof Disjoint || test instanceof DistanceBufferOperator)
        && test.getExpression1() instanceof PropertyName
        && test.getExpression2() instanceof Literal literal) {
      Geometry geometry = literal.evaluate(null, Geometry.class);
      return geometry == null || geometry.isEmpty() ? null : geometry.getEnvelopeInternal();
    }
    return null;
  }
}

package org.lapwing.internal.io.wkb;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The geometry of a cursor's row, for a source that gives bare well-known binary. For one thread.
 */
public final class WkbRow {
  private final Wkb wkb = new Wkb();
  private final ShapeDecoder shapes = new ShapeDecoder(wkb);
  private final Supplier<ArcNodes> arcs;
  private boolean curved;

  /** Creates a decoder, which asks for the layer's nodes whenever it meets a geometry with arcs. */
  public WkbRow(Supplier<ArcNodes> arcs) {
    this.arcs = arcs;
  }

  /** What to tell the user of a layer that has arcs. */
  public static Message arcWarning(String label) {
    return Message.of("%s: arcs are read as short segments, within 0.25 mm of them.", label);
  }

  /** Moves to a geometry, in ISO's form or that of PostGIS. The bytes are not copied. */
  public WkbRow open(byte[] bytes, int from, int to) {
    wkb.openBare(bytes, from, to);
    curved = false;
    return this;
  }

  /** As {@code Rows#shape}. */
  public PackedGeometry shape() throws Wkb.Malformed {
    wkb.rewind();
    PackedGeometry shape = shapes.decode();
    return shape != null ? shape : Jts.packed(geometry());
  }

  /** As {@code Rows#geometry}. */
  public Geometry geometry() throws Wkb.Malformed {
    wkb.rewind();
    GeometryDecoder decoder = new GeometryDecoder(wkb);
    Geometry geometry = decoder.decode();
    curved = !decoder.arcs().isEmpty();
    return curved ? decoder.withArcs(arcs.get()) : geometry;
  }

  /** As {@code Rows#curves}. */
  public byte @Nullable [] curves() {
    return curved ? wkb.body() : null;
  }

  /** The box of the vertices and arcs. */
  public Envelope box() throws Wkb.Malformed {
    wkb.rewind();
    return shapes.box();
  }

  /** The code of the type, without Z and M. */
  public int type() throws Wkb.Malformed {
    wkb.rewind();
    return wkb.type(0);
  }

  /** The linear type that geometries with this code are read as. */
  public static GeometryType typeOf(int code) {
    return switch (code) {
      case Wkb.POINT -> GeometryType.POINT;
      case Wkb.LINESTRING, Wkb.CIRCULARSTRING, Wkb.COMPOUNDCURVE -> GeometryType.LINESTRING;
      case Wkb.POLYGON, Wkb.CURVEPOLYGON, Wkb.TRIANGLE -> GeometryType.POLYGON;
      case Wkb.MULTIPOINT -> GeometryType.MULTIPOINT;
      case Wkb.MULTILINESTRING, Wkb.MULTICURVE -> GeometryType.MULTILINESTRING;
      case Wkb.MULTIPOLYGON, Wkb.MULTISURFACE, Wkb.POLYHEDRALSURFACE, Wkb.TIN ->
          GeometryType.MULTIPOLYGON;
      case Wkb.COLLECTION -> GeometryType.GEOMETRYCOLLECTION;
      default -> GeometryType.GEOMETRY;
    };
  }
}

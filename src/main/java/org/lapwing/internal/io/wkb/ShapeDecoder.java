package org.lapwing.internal.io.wkb;

import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBuilder;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.locationtech.jts.geom.Envelope;

/** Parses the seven linear types of geometry straight into flat arrays. The reader's hot path. */
public final class ShapeDecoder {
  private final Wkb wkb;
  private final GeometryBuilder builder = new GeometryBuilder();

  public ShapeDecoder(Wkb wkb) {
    this.wkb = wkb;
  }

  /** The shape in the open blob; null if it takes a {@link GeometryDecoder}, as curves do. */
  public @Nullable PackedGeometry decode() throws Wkb.Malformed {
    double[] ring = wkb.plainRing();
    if (ring != null) {
      return GeometryBuilder.path(PathRole.SHELL, ring);
    }
    builder.clear();
    if (!append(0)) {
      return null;
    }
    wkb.requireEnd();
    return builder.build();
  }

  /**
   * The box of a blob's own vertices and arcs, whatever its header says. It is empty for no
   * geometry, and the stated place of one that cannot be read.
   */
  public Envelope box(byte @Nullable [] blob) {
    try {
      return wkb.open(blob) ? box() : new Envelope();
    } catch (Wkb.Malformed e) {
      return Wkb.statedPlace(blob);
    }
  }

  /** The box of the open geometry's vertices and arcs. */
  public Envelope box() throws Wkb.Malformed {
    PackedGeometry shape = decode();
    if (shape != null) {
      return shape.envelope();
    }
    wkb.rewind();
    GeometryDecoder decoder = new GeometryDecoder(wkb);
    Envelope box = Jts.packed(decoder.decode()).envelope();
    decoder.arcs().forEach(arc -> box.expandToInclude(arc.box()));
    return box;
  }

  private boolean append(int depth) throws Wkb.Malformed {
    switch (wkb.type(depth)) {
      case Wkb.POINT -> point();
      case Wkb.LINESTRING -> path(PathRole.LINE);
      case Wkb.POLYGON -> polygon();
      case Wkb.MULTIPOINT, Wkb.MULTILINESTRING, Wkb.MULTIPOLYGON, Wkb.COLLECTION -> {
        for (int members = wkb.partCount(); members > 0; members--) {
          if (!append(depth + 1)) {
            return false;
          }
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** An empty point is stored as NaN, NaN. */
  private void point() throws Wkb.Malformed {
    wkb.requirePoint();
    double x = wkb.nextDouble();
    double y = wkb.nextDouble();
    wkb.skipZm();
    if (!Double.isNaN(x) || !Double.isNaN(y)) {
      builder.begin(PathRole.POINT).add(x, y);
    }
  }

  /** The first ring that has vertices is the shell. */
  private void polygon() throws Wkb.Malformed {
    PathRole role = PathRole.SHELL;
    for (int rings = wkb.partCount(); rings > 0; rings--) {
      if (path(role) > 0) {
        role = PathRole.HOLE;
      }
    }
  }

  private int path(PathRole role) throws Wkb.Malformed {
    int count = wkb.vertexCount();
    builder.begin(role);
    for (int i = 0; i < count; i++) {
      builder.add(wkb.nextDouble(), wkb.nextDouble());
      wkb.skipZm();
    }
    return count;
  }
}

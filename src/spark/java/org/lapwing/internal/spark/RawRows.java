package org.lapwing.internal.spark;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.parquet.geo.GreatCircles;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbRow;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A cursor that decodes raw features as the cursor of a Parquet file would. */
final class RawRows implements Rows {
  private final LayerFacts facts;
  private final Iterator<RawFeature> rows;
  private final @Nullable Envelope window;
  private final int[] fields;
  private final WkbRow wkb;
  private RawFeature row = new RawFeature(-1, null, new Object[0]);

  RawRows(LayerFacts facts, Iterator<RawFeature> rows, @Nullable Envelope window, int[] fields) {
    this.facts = facts;
    this.rows = rows;
    this.window = window;
    this.fields = fields;
    // An arc's segments depend on the other arcs of its layer, which a tile does not have.
    wkb =
        new WkbRow(
            () -> {
              throw unreadable("has arcs, which GeoParquet does not allow");
            });
  }

  @Override
  public boolean next() {
    while (rows.hasNext()) {
      row = rows.next();
      if (window == null || box().intersects(window)) {
        return true;
      }
    }
    return false;
  }

  RawFeature feature() {
    return row;
  }

  /** The box of the stored geometry, which is infinite if that cannot be read. */
  Envelope box() {
    try {
      PackedGeometry shape = shape();
      return shape == null ? new Envelope() : shape.envelope();
    } catch (UnreadableGeometry e) {
      return e.place();
    }
  }

  @Override
  public long id() {
    return row.fid();
  }

  @Override
  public @Nullable PackedGeometry shape() {
    try {
      return !open()
          ? null
          : facts.shapes().spherical()
              ? Jts.packed(GreatCircles.follow(wkb.geometry()))
              : wkb.shape();
    } catch (Wkb.Malformed e) {
      throw unreadable(e.getMessage());
    }
  }

  @Override
  public @Nullable Geometry geometry() {
    try {
      return !open()
          ? null
          : facts.shapes().spherical() ? GreatCircles.follow(wkb.geometry()) : wkb.geometry();
    } catch (Wkb.Malformed e) {
      throw unreadable(e.getMessage());
    }
  }

  private boolean open() {
    byte[] bytes = row.wkb();
    if (bytes == null || bytes.length == 0) {
      return false;
    }
    wkb.open(bytes, 0, bytes.length);
    return true;
  }

  private UnreadableGeometry unreadable(@Nullable String fault) {
    return new UnreadableGeometry(
        facts.label() + ", feature " + id(),
        "its geometry " + fault,
        UnreadableGeometry.anywhere(),
        false);
  }

  @Override
  public @Nullable Object value(int n) {
    Object value = row.values()[fields[n]];
    return value instanceof LocalDateTime time ? time.toInstant(ZoneOffset.UTC) : value;
  }

  @Override
  public @Nullable Object storedValue(int n) {
    return SparkValues.stored(row.values()[fields[n]]);
  }

  @Override
  public void close() {}
}

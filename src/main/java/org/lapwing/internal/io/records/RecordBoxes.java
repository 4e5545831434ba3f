package org.lapwing.internal.io.records;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.io.wkb.ArcNodes;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;
import org.lapwing.internal.io.wkb.WkbRow;
import org.locationtech.jts.geom.Envelope;

/**
 * What a pass learns of the records' geometries: their common type, and a box for each. A box takes
 * 16 bytes, since it is rounded outwards to floats. One thread fills it, and any may then ask.
 */
public final class RecordBoxes {
  private static final int PAGE = 1 << 12;

  private final List<float[]> pages = new ArrayList<>();
  private final Envelope bounds = new Envelope();
  private final Set<GeometryType> types = EnumSet.noneOf(GeometryType.class);
  private final WkbBuilder builder = new WkbBuilder();
  private final WkbRow row = new WkbRow(() -> ArcNodes.NONE);
  private int size;

  /** Gives a record's geometry, as {@link RecordReader#geometry} does. */
  public interface Decoding<E extends Exception> {
    void into(WkbBuilder builder) throws Wkb.Malformed, E;
  }

  /** Takes a pass over so many records, and closes the reader. */
  public static RecordBoxes of(RecordReader reader, int records) {
    try (reader) {
      RecordBoxes boxes = new RecordBoxes();
      for (int record = 0; record < records; record++) {
        reader.moveTo(record);
        boxes.add(reader::geometry);
      }
      return boxes;
    }
  }

  /** Adds the next record. If its geometry cannot be read, it may lie anywhere. */
  public <E extends Exception> void add(Decoding<E> geometry) throws E {
    Envelope box = new Envelope();
    try {
      builder.clear();
      geometry.into(builder);
      if (builder.size() > 0) {
        box = builder.in(row).box();
        types.add(WkbRow.typeOf(row.type()));
        bounds.expandToInclude(box);
      }
    } catch (Wkb.Malformed e) {
      box = UnreadableGeometry.anywhere();
    }
    if (size % PAGE == 0) {
      pages.add(new float[4 * PAGE]);
    }
    float[] page = pages.get(size / PAGE);
    int at = 4 * (size++ % PAGE);
    page[at] = box.isNull() ? Float.NaN : Math.nextDown((float) box.getMinX());
    page[at + 1] = Math.nextDown((float) box.getMinY());
    page[at + 2] = Math.nextUp((float) box.getMaxX());
    page[at + 3] = Math.nextUp((float) box.getMaxY());
  }

  public int size() {
    return size;
  }

  public Envelope bounds() {
    return bounds.copy();
  }

  /** The narrowest type that holds every geometry. Single and multiple ones make a multi-type. */
  public GeometryType type() {
    if (types.size() == 1) {
      return types.iterator().next();
    }
    for (GeometryType multi : types) {
      if (types.size() == 2 && types.stream().anyMatch(one -> multi.name().equals("MULTI" + one))) {
        return multi;
      }
    }
    return GeometryType.GEOMETRY;
  }

  /** The records whose boxes may meet the window, in ascending order. */
  public int[] within(Envelope window) {
    IntList found = new IntList();
    for (int record = 0; record < size; record++) {
      float[] page = pages.get(record / PAGE);
      int at = 4 * (record % PAGE);
      if (page[at] <= window.getMaxX()
          && page[at + 1] <= window.getMaxY()
          && page[at + 2] >= window.getMinX()
          && page[at + 3] >= window.getMinY()) {
        found.add(record);
      }
    }
    return found.toArray();
  }
}

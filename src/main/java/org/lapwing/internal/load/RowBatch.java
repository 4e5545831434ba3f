package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.PathRole;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.geom.valid.StarShape;
import org.lapwing.internal.index.core.IntList;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * Some consecutive rows of one cursor that pass the filter. It is {@linkplain #read read} and then
 * {@linkplain #prepare prepared}, each on any one thread.
 */
final class RowBatch {

  private static final int MOST_VERTICES = 50_000;

  /** The cursor that it came from. */
  final int split;

  /** The wanted values of each row in turn. */
  List<@Nullable Object> values = new ArrayList<>();

  /** By position, each row that could not be read or prepared, or that had a fault. */
  final SortedMap<Integer, Trouble> troubles = new TreeMap<>();

  long[] fids = new long[16];
  GeometryBlock geometries = GeometryBlock.EMPTY;
  int size;

  /** The rows that the cursor gave, whether they passed the filter or not. */
  int scanned;

  boolean isLast;

  /** The box of the geometries as they are stored. */
  final Envelope bounds = new Envelope();

  private List<@Nullable PackedGeometry> shapes = new ArrayList<>();

  private int shortVertices;

  /** Either the failure or the outcome of the repair. */
  record Trouble(@Nullable LapwingException failure, @Nullable Repaired repair) {}

  private RowBatch(int split) {
    this.split = split;
  }

  /** Takes the next rows of a cursor. */
  static RowBatch read(
      int split,
      Rows rows,
      Predicate<Rows> filter,
      List<Function<Rows, @Nullable Object>> getters,
      ScanPlan plan) {
    RowBatch batch = new RowBatch(split);
    // A batch may wait long to be taken, so equal values share one object.
    Map<Object, Object> seen = new HashMap<>();
    long vertices = 0;
    while (batch.scanned < GeometryBlock.MOST_ROWS && vertices <= MOST_VERTICES) {
      if (!rows.next()) {
        batch.isLast = true;
        break;
      }
      batch.scanned++;
      PackedGeometry shape = null;
      try {
        if (!filter.test(rows)) {
          continue;
        }
        shape = rows.shape();
        vertices += shape == null ? 0 : plan.expectedVertices(shape);
      } catch (UnreadableGeometry e) {
        batch.troubles.put(batch.size, new Trouble(e, null));
      }
      batch.add(rows.id(), shape);
      for (int n = 0; n < getters.size(); n++) {
        Object value = getters.get(n).apply(rows);
        batch.values.add(
            value == null
                ? null
                : Objects.requireNonNullElse(seen.putIfAbsent(value, value), value));
      }
    }
    return batch;
  }

  /** Makes the geometries valid, in the working CRS. */
  RowBatch prepare(ScanPlan plan) {
    Function<@Nullable PackedGeometry, Repaired> preparer = plan.preparer();
    geometries = new GeometryBlock(size, plan.packs() ? shortVertices : 0);
    IntList others = new IntList();
    double[] box = new double[4];
    for (int row = 0; row < size; row++) {
      if (!packIfStar(row, plan, box)) {
        others.add(row);
      }
    }
    plan.requireRange(bounds);
    for (int at = 0; at < others.size(); at++) {
      int row = others.get(at);
      try {
        Repaired repair = preparer.apply(shapes.get(row));
        if (repair.geometry() != null) {
          geometries.put(row, repair.geometry());
        }
        if (repair.fault() != null) {
          troubles.putIfAbsent(row, new Trouble(null, repair));
        }
      } catch (LapwingException e) {
        troubles.put(row, new Trouble(e, null));
        break;
      }
    }
    shapes = List.of();
    return this;
  }

  /**
   * Adds a row to the bounds, and packs it if it is a ring that needs neither a repair nor a move.
   */
  private boolean packIfStar(int row, ScanPlan plan, double[] box) {
    PackedGeometry shape = shapes.get(row);
    if (shape == null) {
      return false;
    }
    int winding =
        geometries.canPack(shape) && shape.role(0) == PathRole.SHELL
            ? StarShape.winding(shape.coordinates(), box)
            : 0;
    if (winding == 0 || !plan.staysInPlace(box)) {
      shape.expand(bounds);
      return false;
    }
    bounds.expandToInclude(box[0], box[1]);
    bounds.expandToInclude(box[2], box[3]);
    geometries.pack(row, shape, winding < 0, box);
    return true;
  }

  private void add(long fid, @Nullable PackedGeometry shape) {
    if (size == fids.length) {
      fids = Arrays.copyOf(fids, 2 * size);
    }
    fids[size++] = fid;
    shapes.add(shape);
    shortVertices += shape != null && shape.isShortPath() ? shape.vertexCount() : 0;
  }
}

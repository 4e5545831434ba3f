package org.lapwing.internal.geom.overlay;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.predicate.Relator;

/**
 * Keeps the intersections of large polygons, so that each of many extents pays only for cutting out
 * its own part. It holds a bounded number of vertices, and drops those unused for longest.
 * Thread-safe.
 */
public final class LargeOverlays {

  private static final int LEAST_VERTICES = 512;

  /** A kept vertex takes about 50 bytes, so they fill a tenth of the heap at most. */
  private final long mostVertices = Runtime.getRuntime().maxMemory() / 500;

  private final Map<Long, SharedPart> kept = new LinkedHashMap<>(16, 0.75f, true);
  private long vertices;

  /** Whether a pair is large enough to be worth keeping. */
  public static boolean keeps(ValidGeometry a, ValidGeometry b) {
    return a.vertexCount() + b.vertexCount() >= LEAST_VERTICES;
  }

  /**
   * As the constructor of {@link SharedPart}.
   *
   * @param key stands for the other arguments, but for the relator
   */
  public SharedPart part(
      long key, ValidGeometry a, ValidGeometry b, boolean withTouches, Relator relator) {

    SharedPart part = find(key);
    if (part == null) {
      part = new SharedPart(a, b, withTouches, relator);
      keep(key, part);
    }
    // Clipping notes its failures in the part, so each caller gets its own.
    return new SharedPart(part);
  }

  private synchronized @Nullable SharedPart find(long key) {
    return kept.get(key);
  }

  private synchronized void keep(long key, SharedPart part) {
    vertices += kept.putIfAbsent(key, part) == null ? size(part) : 0;
    for (Iterator<SharedPart> oldest = kept.values().iterator();
        vertices > mostVertices;
        oldest.remove()) {
      vertices -= size(oldest.next());
    }
  }

  /** Its vertices, and an allowance for the objects that hold them. */
  private static int size(SharedPart part) {
    return part.geometry().vertexCount() + 16;
  }
}

package org.lapwing.internal.io.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.geom.PackedGeometry;
import org.locationtech.jts.geom.Geometry;

/** A cursor over features, for one thread. It decodes only what it is asked for. */
public interface Rows extends AutoCloseable {
  /** Opens {@code n} cursors. If one fails to open, those before it are closed. */
  static List<Rows> openAll(int n, IntFunction<Rows> opener) {
    List<Rows> opened = new ArrayList<>();
    try {
      while (opened.size() < n) {
        opened.add(opener.apply(opened.size()));
      }
      return opened;
    } catch (RuntimeException e) {
      opened.forEach(Rows::close);
      throw e;
    }
  }

  /** Moves to the next feature; false at the end. */
  boolean next();

  /** The feature id that GDAL shows. */
  long id();

  /**
   * The geometry's x and y, unrepaired, with curves as short segments; null if there is none.
   *
   * @throws UnreadableGeometry after which the cursor can go on, as after {@link #geometry}
   */
  @Nullable PackedGeometry shape();

  /** The geometry in its own type, with its Z and M; null if there is none. */
  @Nullable Geometry geometry();

  /**
   * The value of the n-th of the fields that the cursor was opened with. It is of the field type's
   * class, except that a stored value which does not fit the type comes as its text.
   */
  @Nullable Object value(int n);

  /** As {@link #value}, for a copy: a timestamp may come as a {@link StoredTime}. */
  default @Nullable Object storedValue(int n) {
    return value(n);
  }

  /** Packs these {@linkplain #storedValue stored values}. A negative number stands for the id. */
  default void packValues(int[] numbers, PackedValues.Builder into) {
    for (int n : numbers) {
      into.add(n < 0 ? (Object) id() : storedValue(n));
    }
  }

  /**
   * The geometry that {@link #geometry} last returned, as ISO well-known binary with its arcs
   * intact. Null if it has no arcs.
   */
  default byte @Nullable [] curves() {
    return null;
  }

  @Override
  void close();
}

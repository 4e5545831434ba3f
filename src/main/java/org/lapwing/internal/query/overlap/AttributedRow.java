package org.lapwing.internal.query.overlap;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;

/** A row that is about a feature or two, and may carry their attributes. */
public abstract class AttributedRow {
  /** Stands for a feature where the row has none. */
  public static final int NONE = -1;

  private Map<String, @Nullable Object> attributes = Map.of();

  /** The features that {@link #a} and {@link #b} number. */
  public abstract FeatureSet features();

  /** The feature whose attributes go into the columns {@code a_NAME}. */
  public abstract int a();

  /** The feature whose attributes go into the columns {@code b_NAME}. */
  public abstract int b();

  /**
   * The feature of the first layer that stands in place of {@link #a}, if that has no usable
   * geometry.
   */
  public @Nullable Fault skipped() {
    return null;
  }

  public final Map<String, @Nullable Object> attributes() {
    return attributes;
  }

  /** Call it before the row is handed on. */
  public final void setAttributes(Map<String, @Nullable Object> values) {
    attributes = Collections.unmodifiableMap(values);
  }
}

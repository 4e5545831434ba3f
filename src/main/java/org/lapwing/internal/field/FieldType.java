package org.lapwing.internal.field;

import java.time.Instant;
import java.time.LocalDate;

/** The type of an attribute, and the Java class of its values. */
public enum FieldType {
  BOOLEAN(Boolean.class),
  INTEGER(Long.class),
  REAL(Double.class),
  TEXT(String.class),
  DATE(LocalDate.class),
  /** A time without a zone is taken as UTC. A copy is a {@link StoredTime}. */
  TIMESTAMP(Instant.class),
  BLOB(byte[].class);

  private final Class<?> valueClass;

  FieldType(Class<?> valueClass) {
    this.valueClass = valueClass;
  }

  /** Whether a value that is to be written is of this type. */
  public boolean holds(Object value) {
    return valueClass.isInstance(value) || (this == TIMESTAMP && value instanceof StoredTime);
  }

  public Class<?> valueClass() {
    return valueClass;
  }
}

package org.lapwing.internal.format;

import java.time.Instant;
import java.time.LocalDate;

/** The type of an attribute, and the Java class of its values. */
public enum FieldType {
  BOOLEAN(Boolean.class),
  INTEGER(Long.class),
  REAL(Double.class),
  TEXT(String.class),
  DATE(LocalDate.class),
  /** A time without a zone is taken as UTC. */
  TIMESTAMP(Instant.class),
  BLOB(byte[].class);

  private final Class<?> valueClass;

  FieldType(Class<?> valueClass) {
    this.valueClass = valueClass;
  }

  public Class<?> valueClass() {
    return valueClass;
  }
}

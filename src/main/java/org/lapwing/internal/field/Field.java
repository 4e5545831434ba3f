package org.lapwing.internal.field;

import org.jspecify.annotations.Nullable;

/**
 * An attribute column.
 *
 * @param declared how its file declares it; null leaves that to the writer
 */
public record Field(String name, FieldType type, @Nullable DeclaredType declared) {
  public Field(String name, FieldType type) {
    this(name, type, null);
  }

  /** The same column under another name. */
  public Field named(String other) {
    return new Field(other, type, declared);
  }
}

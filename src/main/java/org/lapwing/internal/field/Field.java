package org.lapwing.internal.field;

/** An attribute column. */
public record Field(String name, FieldType type) {}

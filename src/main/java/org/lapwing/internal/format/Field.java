package org.lapwing.internal.format;

/** An attribute column. */
public record Field(String name, FieldType type) {}

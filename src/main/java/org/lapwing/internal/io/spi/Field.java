package org.lapwing.internal.io.spi;

/** An attribute column. */
public record Field(String name, FieldType type) {}

/**
 * Reads files as rows, and writes rows to files. {@link org.lapwing.internal.io.Formats} chooses
 * the format, and the rest of the library sees only the types in {@code spi}. Each format has a
 * package of its own.
 */
package org.lapwing.internal.io;

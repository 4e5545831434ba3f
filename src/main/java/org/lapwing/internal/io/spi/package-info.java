/**
 * What a format implements: a {@code Format} provider, a {@code Table} to read, an {@code Output}
 * to write and an {@code Editor} to change rows.
 */
package org.lapwing.internal.io.spi;

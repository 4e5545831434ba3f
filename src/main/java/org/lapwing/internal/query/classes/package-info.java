/**
 * Which classes are in a range.
 *
 * <p>A {@code Catalog} holds features and their coloured indexes, and gives a {@code Lookup} for
 * each kind of range: extents, spans alone, or a {@code HalfSpaceRange}. A {@code ClassSearch} puts
 * one question to it, extent by extent. {@code ClassCover} measures areas, and {@code ClassWriter}
 * writes rows.
 */
package org.lapwing.internal.query.classes;

/**
 * Finds which classes are in a range.
 *
 * <p>A {@code Catalog} holds the features and their coloured indexes. It gives a {@code Lookup} for
 * each kind of range: an extent, spans alone, or a {@code HalfSpaceRange}. A {@code ClassSearch}
 * asks it about one extent after another, and {@code ClassCover} measures the areas.
 */
package org.lapwing.internal.query.classes;

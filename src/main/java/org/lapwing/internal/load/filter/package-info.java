/**
 * Filters in ECQL, with the meaning that the same words have in SQL.
 *
 * <p>{@link org.lapwing.internal.load.filter.FilterParser} turns the text into a {@link
 * org.lapwing.internal.load.filter.Term}, which gives each row of a {@link
 * org.lapwing.internal.load.filter.FilteredLayer} true, false or null. GeoTools's own parser is not
 * used: it drops the spaces in names, reads dates in the machine's zone, and recurses once for each
 * value of a list. GeoTools starts only for one of its functions.
 */
package org.lapwing.internal.load.filter;

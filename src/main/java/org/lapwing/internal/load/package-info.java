/**
 * Reads tables into feature sets.
 *
 * <p>A {@code Source} is a table with the user's options. {@code Loader} reads one or two of them
 * into a {@code FeatureSet}: filtered, valid, in one CRS, and with their ids, spans and classes.
 */
package org.lapwing.internal.load;

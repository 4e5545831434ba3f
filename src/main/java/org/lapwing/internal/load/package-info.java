/**
 * From a table to features that an engine can use.
 *
 * <p>A {@link org.lapwing.internal.load.Source} is a table with the user's options. {@link
 * org.lapwing.internal.load.Loader} reads one or two into {@link
 * org.lapwing.internal.feature.FeatureSet}: filtered, in one {@link
 * org.lapwing.internal.feature.reproject.WorkingCrs}, valid, with ids, spans and classes. A {@link
 * org.lapwing.internal.feature.reproject.Region} is an extent in the same terms.
 */
package org.lapwing.internal.load;

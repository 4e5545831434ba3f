/**
 * From a table to features that an engine can use.
 *
 * <p>A {@link org.lapwing.internal.layer.Source} is a table with the user's options. {@link
 * org.lapwing.internal.layer.Loader} reads one or two into {@link
 * org.lapwing.internal.layer.Features}: filtered, in one {@link org.lapwing.internal.layer.Frame},
 * valid, with ids, spans and classes. A {@link org.lapwing.internal.layer.Region} is an extent in
 * the same terms.
 */
package org.lapwing.internal.layer;

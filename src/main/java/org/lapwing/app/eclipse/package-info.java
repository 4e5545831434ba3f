/**
 * The Eclipse plug-in: the map as a view, and the command <i>Find Overlapping Features in
 * Extent</i>. The top-level {@code plugin.xml} declares both. These classes go into the plug-in's
 * jar alone.
 *
 * <p>Only {@code MapView.ID} and {@code MapView.open} are API. What else is public is for Eclipse
 * to call.
 */
package org.lapwing.app.eclipse;

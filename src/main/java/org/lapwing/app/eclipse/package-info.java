/**
 * The Eclipse plug-in: the map as a view, and the command <i>Find Overlapping Features in
 * Extent</i>. The top-level {@code plugin.xml} declares both. These classes go into the plug-in's
 * jar alone.
 */
package org.lapwing.app.eclipse;

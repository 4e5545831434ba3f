/**
 * Offers shapefiles and GeoPackages as GeoTools data stores. Two factories create a {@code
 * LayerStore}, whose layers are read by {@code TableReader} and changed by {@code EditWriter}.
 * Changes wait in {@code PendingEdits} until the format's editor applies them.
 */
package org.lapwing.internal.store;

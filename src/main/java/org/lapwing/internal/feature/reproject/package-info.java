/** Brings geometries and extents into the working CRS, which is that of the first layer. */
@NullMarked
package org.lapwing.internal.feature.reproject;

import org.jspecify.annotations.NullMarked;

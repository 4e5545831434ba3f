/** Widths, sizes and enclosing disks of geometries. */
package org.lapwing.internal.geom.measure;

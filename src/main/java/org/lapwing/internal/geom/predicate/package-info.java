/** Exact tests of how two geometries relate. */
package org.lapwing.internal.geom.predicate;

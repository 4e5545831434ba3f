/** Cleaning beside GEOS and mapshaper, and gaps beside overlaps: {@code bin/benchmark clean}. */
package org.lapwing.benchmark.clean;

/**
 * What GeoParquet says about geometry. It needs no Parquet library, so it also serves files that
 * other code reads or writes.
 */
package org.lapwing.internal.io.parquet.geo;

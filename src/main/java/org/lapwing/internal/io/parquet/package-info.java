/** Reads and writes GeoParquet. A file, or a folder of parts, is one layer. */
package org.lapwing.internal.io.parquet;

/**
 * Apache Parquet without its geometry: footers, pages and values. The Thrift structures and the
 * codecs come from libraries. Every size is checked before it is allocated.
 */
package org.lapwing.internal.io.parquet.file;

package org.lapwing.internal.io.parquet.file;

/**
 * The decoded entries of one page. An entry that is not null has a value, which is a number or a
 * range of bytes. Readers never change it.
 */
final class Page {
  /** The most memory that an entry takes while it is decoded. */
  static final int ENTRY_BYTES = 24;

  int entries;

  /** A level for each entry; empty where the column has no such levels. */
  int[] repetitions = {};

  int[] definitions = {};

  /** Booleans and integers, or the bits of floats and doubles. */
  long[] numbers = {};

  byte[] bytes = {};
  int[] starts = {};
  int[] ends = {};
}

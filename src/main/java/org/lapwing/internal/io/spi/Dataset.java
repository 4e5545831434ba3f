package org.lapwing.internal.io.spi;

import java.util.List;

/** A file of layers. It holds nothing open: each table is closed by whoever opened it. */
public interface Dataset {
  /** The layers that have geometry. */
  List<String> featureLayers();

  /** The tables that have attributes alone. */
  List<String> attributeTables();

  /** Opens one of the layers or tables, by its exact name. */
  Table open(String name);
}

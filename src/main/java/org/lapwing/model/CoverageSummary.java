package org.lapwing.model;

import java.util.List;
import java.util.SortedMap;

/** How much ground a layer covers. */
public interface CoverageSummary extends Summary {
  /** What areas and lengths were measured on. */
  Surface surface();

  /** One row for each extent, in their order. */
  List<Totals> totals();

  /** The measures of what lies in one extent. Areas are in square metres. */
  interface Totals {
    /** The name of the extent. */
    String extent();

    /** The sum of the features' areas. */
    double grossArea();

    /** The ground that is covered. */
    double netArea();

    /** The ground that is covered twice or more, hairlines left out. */
    double overlappedArea();

    /** The most features that are stacked anywhere. */
    int maxDepth();

    /**
     * The ground at exactly each depth that has any, from 1. It adds up to the net area. Empty
     * unless {@code Coverage.byDepth} asked for it.
     */
    SortedMap<Integer, Double> areaByDepth();
  }
}

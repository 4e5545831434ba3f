/** Joins of two layers beside GeoPandas, and points that lie on one spot. */
package org.lapwing.benchmark.joins;

/** Overlaps on Spark at two sizes, beside one machine and Apache Sedona. */
package org.lapwing.benchmark.spark;

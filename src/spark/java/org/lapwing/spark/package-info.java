/**
 * Overlaps on Apache Spark: {@link org.lapwing.spark.SparkOverlaps} for Datasets, and the program
 * that {@code spark-submit} starts. It is in {@code lapwing-spark.jar} alone.
 */
package org.lapwing.spark;

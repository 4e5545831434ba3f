/**
 * Runs the overlap engine on Apache Spark. {@link org.lapwing.internal.spark.OverlapJob} surveys
 * the layers, cuts the plane into tiles, and has the engine answer each tile in memory.
 */
package org.lapwing.internal.spark;

/** Selection and coverage beside JTS: {@code bin/benchmark select [FEATURES]}. */
package org.lapwing.benchmark.select;

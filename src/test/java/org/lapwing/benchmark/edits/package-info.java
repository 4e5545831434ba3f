/**
 * An edit and the question after it, beside opening the layer again: {@code bin/benchmark edits}.
 */
package org.lapwing.benchmark.edits;

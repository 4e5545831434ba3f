/** Reads and writes layers as CSV. */
package org.lapwing.internal.io.csv;

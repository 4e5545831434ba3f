/** Writes CSV with a WKT column. */
package org.lapwing.internal.io.csv;

/** Reads and writes CSV files as spreadsheets save them. */
package org.lapwing.text.csv;

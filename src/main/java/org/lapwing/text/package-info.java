/**
 * Reads what people type and what their spreadsheets save: tables, numbers, dates, field names and
 * the names of encodings. An ambiguous value is an error that names the value and the fix.
 */
package org.lapwing.text;

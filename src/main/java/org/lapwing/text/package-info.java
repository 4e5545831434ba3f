/**
 * Reads what people type and what their spreadsheets save: tables, numbers, dates and field names.
 * Each gives the clean result or, where it is ambiguous, an error that names the value and the fix.
 */
package org.lapwing.text;

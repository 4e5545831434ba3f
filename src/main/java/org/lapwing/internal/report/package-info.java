/**
 * The HTML report. A {@code Topic} turns the rows of one question into {@code Findings} as they
 * stream past. {@code ReportFile} then has them drawn on the layers, and fills in the page.
 */
package org.lapwing.internal.report;

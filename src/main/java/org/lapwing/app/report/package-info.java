/** What the commands and the server print: rows, summaries, progress, errors and stats. */
package org.lapwing.app.report;

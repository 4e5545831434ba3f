/**
 * The commands. Each is a {@code Subcommand} that lists its settings, asks the public API, and
 * prints through {@code app.report}. {@code Main} lists the commands.
 */
package org.lapwing.app.cli;

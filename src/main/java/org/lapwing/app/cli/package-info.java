/**
 * The command line. Each command is a {@code Subcommand} that lists the groups of arguments that it
 * takes, asks the public API, and gives its rows to a {@code Printer}.
 */
package org.lapwing.app.cli;

/**
 * Reads the arguments of the command line and of {@code serve}: parses them with picocli, refuses
 * those that would have no effect, and reads the files of extents and queries that they name.
 */
package org.lapwing.app.arguments;

/** Reads the numbers, extents, spans and reading options that users type into a front end. */
package org.lapwing.app.input;

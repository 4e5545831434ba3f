/** Reads the extents, ranges, spans and options that users type into any front end. */
package org.lapwing.app.input;

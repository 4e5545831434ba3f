/** The server behind {@code lapwing serve}: one JSON object a line, in and out. */
package org.lapwing.app.serve;

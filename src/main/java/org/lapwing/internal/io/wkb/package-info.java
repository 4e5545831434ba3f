/** Reads and writes well-known binary. */
package org.lapwing.internal.io.wkb;

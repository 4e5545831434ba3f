/** Reads the layers in a zip. */
package org.lapwing.internal.io.zip;

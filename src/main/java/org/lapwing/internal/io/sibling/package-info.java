/** Writes several layers in a format that holds one layer in each file. */
package org.lapwing.internal.io.sibling;

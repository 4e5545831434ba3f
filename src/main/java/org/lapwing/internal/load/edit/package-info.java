/** Reads the edits that a caller makes to a layer, as the layer's own rows were read. */
package org.lapwing.internal.load.edit;

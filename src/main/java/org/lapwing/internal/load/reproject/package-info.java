/** Checks the layers' CRSs, and brings extents and a second layer into the first layer's. */
package org.lapwing.internal.load.reproject;

/** The order of coordinates in the reference systems of other libraries. */
package org.lapwing.internal.axes;

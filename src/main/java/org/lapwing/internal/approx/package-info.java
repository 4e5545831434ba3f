/** Turns shapes into the disks that stand in for them in an index. */
package org.lapwing.internal.approx;

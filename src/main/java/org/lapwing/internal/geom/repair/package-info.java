/** Turns geometries as files hold them into valid ones. */
package org.lapwing.internal.geom.repair;

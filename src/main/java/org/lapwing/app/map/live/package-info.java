/** The background work that keeps the picture, the overlaps and the classes up to date. */
package org.lapwing.app.map.live;

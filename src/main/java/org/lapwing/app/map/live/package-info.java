/**
 * The background work that reads the layers, writes results, and keeps the images, overlaps,
 * classes, coverage and sector up to date.
 */
package org.lapwing.app.map.live;

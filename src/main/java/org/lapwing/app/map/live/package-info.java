/**
 * The background work that reads the layers, writes results, and keeps the images, overlaps, gaps,
 * classes, coverage, sector and preview up to date.
 */
package org.lapwing.app.map.live;

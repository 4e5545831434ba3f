/** The component that shows the map, and its mouse and keyboard gestures. */
package org.lapwing.app.map.canvas;

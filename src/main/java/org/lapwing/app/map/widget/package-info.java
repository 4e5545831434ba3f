/** Swing components and colours that know nothing of the map. */
package org.lapwing.app.map.widget;

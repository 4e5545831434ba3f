/** The panels and bars around the map. */
package org.lapwing.app.map.panel;

/** Swing components, colours and text formats. They never see the map's state. */
package org.lapwing.app.map.widget;

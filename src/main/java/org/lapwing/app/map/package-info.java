/**
 * The map: {@link org.lapwing.app.map.MapWorkspace} to embed, and {@link
 * org.lapwing.app.map.MapWindow} around it. It uses only the public API.
 *
 * <p>{@code MapState} holds what is shown, as values that can be watched. Panels and gestures set
 * them. The {@code Live} classes watch them, ask the API on a {@code Worker}, and set the answers,
 * which the panels watch in turn. All of this happens on the event thread, except the asking.
 */
package org.lapwing.app.map;

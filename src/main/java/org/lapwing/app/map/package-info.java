/**
 * The map. {@code MapWindow} is public for the command line and {@code MapWorkspace} for the
 * Eclipse view, but neither is API. The map uses only Lapwing's public API.
 *
 * <p>Start at {@code MapWorkspace}, which creates and connects all the parts. Data goes round in
 * three steps:
 *
 * <ol>
 *   <li>The user changes a property of the {@code state} package through the {@code canvas}, a
 *       {@code panel} or a {@code dialog}.
 *   <li>A class of the {@code live} package sees the change, asks the library on a worker thread,
 *       and stores the answer in another property. A newer question cancels an older one.
 *   <li>The canvas and the panels watch that property, and show the answer.
 * </ol>
 *
 * <p>Everything but the calls to the library runs on Swing's event thread.
 */
package org.lapwing.app.map;

/**
 * The map. None of it is API: {@code MapWindow} is public for the command line, and {@code
 * MapWorkspace} for the Eclipse view. It uses the public API and {@code internal.draw}.
 *
 * <p>Start at {@code MapWorkspace}, which makes and joins all the parts. {@code MapState} holds
 * what is shown, as {@code Value}s that can be watched. The data goes round in four steps, all on
 * the event thread except the asking.
 *
 * <ol>
 *   <li><b>The user sets a value.</b> {@code Gestures} and the {@code Camera} move the {@code
 *       Viewport}. The {@code ToolBar} and the panels set the tool, the {@code PairFilter} and the
 *       sliders. {@code LayerDialogs} and {@code PairDialogs} ask for files, through {@code
 *       Prompts}.
 *   <li><b>A {@code Live} class sees the change,</b> and asks the library in a {@code Job} on its
 *       own {@code Worker}. A newer question drops an older one. {@code OnDemand} keeps an index
 *       for as long as it is wanted.
 *   <li><b>It sets the answer.</b>
 *       <ul>
 *         <li>{@code LiveScene}: the {@code Scene} of open {@code LayerChoice}s, and its {@code
 *             MapLayer}s
 *         <li>{@code LivePairs}: the {@code PairList} of the view
 *         <li>{@code LiveChoice}: the pair or the feature that was clicked
 *         <li>{@code LiveClasses}: the classes in the view
 *         <li>{@code LiveCoverage} and {@code LiveSector}: {@code Facts} for their cards
 *         <li>{@code LivePicture}: the image of the layers
 *         <li>{@code LiveMarks}: the highlights over it, on a {@code MarkImage}
 *         <li>{@code ResultWriter}, on request: the layers that were {@code WrittenLayers}
 *       </ul>
 *   <li><b>What watches the answer shows it:</b> the {@code MapCanvas} with its {@code
 *       MapDecorations}, each {@code Panel}, the {@code StatusBar}, and the {@code NoticeBar} for
 *       {@code Notices}.
 * </ol>
 *
 * <p>The rest are parts for the panels, which never see the state: {@code Widgets}, {@code
 * ListTable}, {@code FieldChoice}, {@code RangeSlider}, {@code Glyph}, {@code Theme} and {@code
 * Words}.
 */
package org.lapwing.app.map;

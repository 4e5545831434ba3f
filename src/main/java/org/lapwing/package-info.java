/**
 * Open a {@link org.lapwing.Layer}, ask a {@link org.lapwing.Question}, and read or write the
 * answer.
 *
 * <pre>{@code
 * try (Layer parcels = Layer.open(Path.of("parcels.gpkg"))) {
 *   OverlapIndex index = OverlapIndex.of(parcels, OverlapOptions.defaults().withMinWidth(0.05));
 *   index.find(extent).writeTo(Path.of("overlaps.gpkg"));
 * }
 * }</pre>
 *
 * <p>This package and {@link org.lapwing.model} are the whole public API. A wrong call, or an input
 * or output that cannot be used, throws a {@link org.lapwing.model.LapwingException}.
 */
package org.lapwing;

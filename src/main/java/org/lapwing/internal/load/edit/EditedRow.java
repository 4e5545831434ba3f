package org.lapwing.internal.load.edit;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The last edit of a row.
 *
 * @param geometry null if the row is deleted
 * @param values by their fields' positions, those that this edit or an earlier one has set
 */
record EditedRow(long fid, @Nullable Geometry geometry, Map<Integer, @Nullable Object> values) {}

/**
 * Measures how much area polygons cover, and how many of them are stacked there.
 *
 * <p>{@code OverlapGroups} joins the polygons that overlap. {@code PiecePipeline} cuts each group
 * into tiles, and {@code PieceBuilder} turns the faces of a tile into pieces whose depth ignores
 * hairlines. {@code AreaTotals} adds them up. {@code RectangleSweep} is a short cut for rectangles,
 * and {@code CrowdTotals} gives the totals of large groups without pieces.
 */
package org.lapwing.internal.query.coverage;

package org.lapwing.internal.feature;

/**
 * What one row of a first layer has become.
 *
 * @param row its feature and its problems. It has no feature if the row was deleted, fails the
 *     filter, or has no usable geometry.
 */
public record FeatureEdit(long fid, FeatureSet row) {}

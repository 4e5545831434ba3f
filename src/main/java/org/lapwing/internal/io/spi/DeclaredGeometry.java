package org.lapwing.internal.io.spi;

/**
 * A layer's geometry as a GeoPackage declares it.
 *
 * @param typeName in capitals, such as {@code CURVEPOLYGON}
 * @param z 0 if no geometry has Z, 1 if all have, and 2 if some may; {@code m} likewise
 */
public record DeclaredGeometry(String typeName, int z, int m) {}

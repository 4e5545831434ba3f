/**
 * The geometry types that all other packages pass around. A {@code PackedGeometry} holds flat
 * arrays, and a {@code ValidGeometry} is one that has been checked and has its edges indexed.
 *
 * <p>Each subpackage uses only those before it: {@code predicate}, {@code measure}, {@code valid},
 * {@code arrangement}, {@code overlay} and {@code repair}.
 */
package org.lapwing.internal.geom;

/**
 * The indexes of Gupta, Janardan and Smid, "Generalized Intersection Searching". They find the
 * colours in a range, in a time that depends on the number of colours found and not on the number
 * of items. A colour is what users call a class. In the bounds, C is the number of colours and i
 * the number found. Theorem and lemma numbers in this package refer to that paper.
 *
 * <ul>
 *   <li>Theorems 1.1, 1.2 and 1.4: {@code SpanIndex}. Theorems 1.1 and 1.3 under edits: {@code
 *       EditableSpanIndex}.
 *   <li>Lemma 1.2: {@code QuadrantIndex}. Lemma 1.3 and Theorem 1.7: {@code Orthogonal}, by {@code
 *       SplitTree}.
 *   <li>Theorem 1.5: {@code PlaneEnvelopes}. Theorem 1.6: {@code SpaceEnvelopes}.
 *   <li>Theorems 1.8 and 1.9: {@code EmptinessTree}; under edits, {@code EditableTree}.
 *   <li>Lemma 1.4: {@code PrefixIndex}. Theorems 1.10 and 1.11: {@code Restriction}.
 *   <li>Section 1.2.4: {@code ColouredPairs} and {@code ColourTree}.
 * </ul>
 *
 * <p>{@code ColourSearch} and {@code EditableSearch} are the entry points, and {@code
 * ColourStructure} names and sizes the structures.
 */
package org.lapwing.internal.index.colour;

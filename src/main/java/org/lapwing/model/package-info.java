/**
 * What goes into a question and what comes out: options, extents, results and errors.
 *
 * <p>Options are immutable; each {@code with} method returns a changed copy. The interfaces are
 * results. Only Lapwing implements them, and a later release may add methods to them, and constants
 * to the enums.
 */
package org.lapwing.model;

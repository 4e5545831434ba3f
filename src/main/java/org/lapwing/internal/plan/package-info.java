/**
 * Decides what a question reads: all features in its extents, those that a saved index names, or
 * one strip at a time.
 */
package org.lapwing.internal.plan;

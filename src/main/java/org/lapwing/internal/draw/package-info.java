/** Paints loaded features into pixels, at a cost that follows the pixels more than the vertices. */
package org.lapwing.internal.draw;

/**
 * Turns features into pixels for {@code Drawing}. The cost depends more on the number of pixels
 * than on the number of vertices.
 */
package org.lapwing.internal.render;

/**
 * Files to rows, and rows to files. {@link org.lapwing.internal.io.Formats} picks the format; the
 * interfaces here are all that the layers above know of it.
 */
package org.lapwing.internal.io;

/** The interfaces that a format implements. */
package org.lapwing.internal.io.spi;

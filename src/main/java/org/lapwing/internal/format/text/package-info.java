/** The text formats, which are only written: GeoJSON (RFC 7946) and CSV (RFC 4180). */
package org.lapwing.internal.format.text;

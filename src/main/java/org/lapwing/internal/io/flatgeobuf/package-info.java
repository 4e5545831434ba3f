/** Reads and writes FlatGeobuf. Field numbers follow its schemas, header.fbs and feature.fbs. */
package org.lapwing.internal.io.flatgeobuf;

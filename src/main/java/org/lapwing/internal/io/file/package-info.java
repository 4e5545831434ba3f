/** Replaces files atomically, keeps their permissions, and cleans up temporary files. */
package org.lapwing.internal.io.file;

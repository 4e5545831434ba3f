/** Features that a caller holds in memory, such as those in the buffer of an editor. */
package org.lapwing.internal.io.memory;

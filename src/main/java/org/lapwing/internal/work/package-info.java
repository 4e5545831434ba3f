/** What every long job needs: threads, progress, cancelling, clocks and the size of the heap. */
package org.lapwing.internal.work;

/** Times the questions about classes beside an STRtree search into a hash set. */
package org.lapwing.benchmark.classes;

/** Times the pair indexes beside JTS's trees and stored pairs: {@code bin/benchmark pairs}. */
package org.lapwing.benchmark.pairs;

/** What ten times the features, or ten times the vertices in one, cost in time and memory. */
package org.lapwing.benchmark.growth;

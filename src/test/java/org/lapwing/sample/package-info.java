/** The seeded generator of the district in {@code sample-data}. Start at {@code District}. */
package org.lapwing.sample;

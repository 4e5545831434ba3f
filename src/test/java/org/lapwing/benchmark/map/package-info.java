/** How quickly the map window follows a pan. */
package org.lapwing.benchmark.map;

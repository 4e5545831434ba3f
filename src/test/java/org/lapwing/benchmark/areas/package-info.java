/** Times the areas of {@code coverage}, {@code classes} and {@code --clip}, beside GeoPandas. */
package org.lapwing.benchmark.areas;

/** Times groups and shares of features, as whole processes beside GeoPandas. */
package org.lapwing.benchmark.digests;

/** Makes longitudes continuous, and cuts geometries where they cross the antimeridian. */
package org.lapwing.internal.crs.antimeridian;

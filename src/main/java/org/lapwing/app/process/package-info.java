/** The GeoTools processes, in the namespace {@code lapwing}. */
package org.lapwing.app.process;

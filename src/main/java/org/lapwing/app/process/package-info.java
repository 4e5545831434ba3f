/** The GeoTools processes, in the namespace {@code lapwing}. {@code ProcessList} defines them. */
package org.lapwing.app.process;

/** Runs the Python tests of the QGIS plug-in. */
package org.lapwing.app.qgis;

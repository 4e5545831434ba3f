"""Tests of the QGIS plug-in, as installed from its ZIP file in a real QGIS. See `__main__`."""

"""The panel Live Overlaps."""

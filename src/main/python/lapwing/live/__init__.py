"""The panel Live overlaps."""

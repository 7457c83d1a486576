"""The way in from Python: `explorer.read`, and what it gives."""

"""A reader for each format: a `Part` in, a `Parsed` out. `detect` chooses among them."""

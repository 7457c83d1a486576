"""The loops of the community search: finding seeds, growing them, and choosing among what grew."""

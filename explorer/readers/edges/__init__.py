"""Parsed files in; a network out, as the options ask for it."""

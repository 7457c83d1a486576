"""Parsed files in; a network out."""

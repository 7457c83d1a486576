"""A table in; a plan out, which says which of its columns make the network. Nothing is built here."""

"""Communities that may lack some links: a heuristic of our own, described in docs/communities.md."""

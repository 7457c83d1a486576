"""Human, mouse and yeast: telling their genes in a network, and giving them symbols and gene sets."""

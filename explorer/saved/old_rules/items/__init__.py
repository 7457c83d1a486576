"""What a second file says of a network's vertices: their items and annotations."""

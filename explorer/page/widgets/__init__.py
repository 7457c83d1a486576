"""Small pieces that the whole page is drawn with."""

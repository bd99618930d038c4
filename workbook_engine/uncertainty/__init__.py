"""How far a case's results can move, and what moves them."""

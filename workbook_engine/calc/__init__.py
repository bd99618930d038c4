"""Expressions, steps, evaluation and formula text. Knows no physics."""

"""Equations by topic, in SI units. Each takes numbers, arrays or expressions."""

"""Turning what people type into checked numbers."""

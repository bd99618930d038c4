"""Scripts that generate files kept in the project. Run them from its root with python -m."""

"""Reading forms and writing sheets."""

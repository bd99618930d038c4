"""The substance library, and any other chemical by way of `chemicals`."""

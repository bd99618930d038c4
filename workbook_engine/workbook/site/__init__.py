"""The sheets of a site study."""

"""The risk of a whole site: scenarios, event trees, risk fields, F-N and criteria."""

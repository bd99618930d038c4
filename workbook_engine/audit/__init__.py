"""Checking a workbook: verify, explain and diff."""

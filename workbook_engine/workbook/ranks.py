"""The order of the sheets in a workbook."""

SUMMARY, INPUTS, SHARED, CASES, CHECKS, ABOUT, WORKINGS, DATA = range(8)

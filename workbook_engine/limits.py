"""The largest study that is read. Each is far above any real one."""

MOST_FILE_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 400_000_000
MOST_CASES = 500
MOST_EQUIPMENT = 2000
MOST_GRID_POINTS = 9_000_000

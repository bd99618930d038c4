"""Speed and memory, each measured side by side with its yardstick. Run `python -m benchmarks`."""

"""The sets themselves, from the counter's roots, far members and bounds. Start at `maximal`."""

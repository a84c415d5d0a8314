"""Sizes below the two-hop threshold, where a set can fall apart. Start at `components`."""

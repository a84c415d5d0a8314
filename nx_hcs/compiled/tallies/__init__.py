"""Polynomials, and the counts of nodes and pairs. Start at `polynomials`."""

"""Sets of three to five nodes, from degrees, triangles and cycles. Start at `census`."""

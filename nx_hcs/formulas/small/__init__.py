"""Sets of three and four nodes, from degrees, triangles and cycles. Start at `census`."""

"""The Python side of the compiled search: roots, memory and exact sums. Start at `runner`."""

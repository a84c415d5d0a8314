"""Who does the work: a formula, the readable engine or a kernel. Start at `choice`.

`routing` picks the sizes that have a formula, and `engines` runs the search for the others.
`estimating` decides between counting and sampling.
This may import every engine, and no engine imports it.
"""

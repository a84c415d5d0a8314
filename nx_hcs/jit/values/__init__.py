"""The types that kernels compute with, each written as LLVM instructions. Start at `bits`."""

"""Every private name of Numba that the package uses, each with what it buys.

If a release of Numba lacks one, importing this fails, and the readable engine takes over.
"""

# isort: skip_file

# Helpers for writing LLVM instructions. Numba's own guide to extensions uses them.
from numba.core import cgutils

# Loading machine code that a child compiled. Numba's own cache cannot do this; see `cache`.
# The code uses ``CompileResult._reduce`` and ``_rebuild``.
from numba.core import serialize
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys

# One source for every variant: a pass that makes features constant before types are inferred.
from numba.core import ir as numba_ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import InlineInlinables

# Compile time. `pipelines` overrides this class's steps, so that LLVM links and optimises once
# for a kernel, and not once more for each helper, which takes 2.5 times as long.
from numba.core.codegen import JITCodeLibrary

# Compile time, with no import. Numba's own way makes the general kernel's compile longer by:
# - a quarter, for ``BaseFunction.get_call_type``, whose answers `pipelines` remembers;
# - a quarter, for the passes that `pipelines` leaves out by name.

# Loops over a set of bits, a record's fields, and integers that convert to counts. The public
# interface has no iterators or conversions, and would compile a function for each field.
from numba.core.imputils import RefType, iternext_impl
from numba.core.typeconv import Conversion
from numba.core.typing.templates import AttributeTemplate

__all__ = [
    "AttributeTemplate", "CompileResult", "CompilerBase", "Conversion", "DefaultPassBuilder",
    "FunctionPass", "InlineInlinables", "JITCodeLibrary", "RefType",
    "build_definitions", "cgutils", "cpu_target", "global_compiler_lock", "iternext_impl",
    "numba_ir", "register_pass", "rtsys", "serialize",
]  # fmt: skip

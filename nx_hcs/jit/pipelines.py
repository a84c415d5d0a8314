"""The compiler's pipelines: Numba's own, with constant features and less repeated work."""

import functools
from typing import Any

import llvmlite.binding
from llvmlite.binding import Linkage
from numba import config, types

from nx_hcs.jit.internals import (
    CompilerBase,
    DefaultPassBuilder,
    FunctionPass,
    InlineInlinables,
    JITCodeLibrary,
    build_definitions,
    register_pass,
)
from nx_hcs.jit.internals import numba_ir as ir
from nx_hcs.jit.values.builtins import REPLACEMENTS

# These look for closures, array expressions, overloads and the like, of which the search has none.
# Nor does it have what the last three are for: references, and variables that change their type.
_NEEDLESS_PASSES = {
    "FindLiterallyCalls", "GenericRewrites", "InlineClosureLikes", "InlineOverloads",
    "LiteralPropagationSubPipelinePass", "LiteralUnroll", "MakeFunctionToJitFunction",
    "NoPythonSupportedFeatureValidation", "NopythonRewrites", "RewriteDynamicRaises",
    "RewriteSemanticConstants", "WithLifting",
    "IRLegalization", "PreLowerStripPhis", "ReconstructSSA",
}  # fmt: skip
_HASTY_LEVEL = 1


def _features(state: Any) -> dict[str, bool] | None:
    """Return the constants of the record that a function takes first, if it takes one."""
    return getattr(state.args[0], "features", None) if state.args else None


def _fixed(read: Any, features: dict[str, bool]) -> Any:
    """Return what takes the place of the right side of an assignment."""
    if isinstance(read, ir.Expr) and read.op == "getattr" and read.attr in features:
        return ir.Const(features[read.attr], read.loc, use_literal_type=False)
    if isinstance(read, ir.Const | ir.Global) and isinstance(read.value, int):
        return ir.Const(read.value, read.loc, use_literal_type=False)
    if features and isinstance(read, ir.Global) and read.name in REPLACEMENTS:
        return ir.Global(f"plain_{read.name}", REPLACEMENTS[read.name], read.loc)
    return read


@register_pass(mutates_CFG=False, analysis_only=False)
class _FixFeatures(FunctionPass):
    """In the search, swaps in the lighter built-ins, and each ``work.feature``'s value.

    Numba then prunes the branches on a feature before it looks into them. In any kernel, constants
    get plain types, or Numba would compile one more copy of a helper for each that it is passed.
    """

    _name = "nx_hcs_fix_features"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        features = _features(state) or {}
        for block in state.func_ir.blocks.values():
            for statement in block.find_insts(ir.Assign):
                statement.value = _fixed(statement.value, features)
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True


class _Library(JITCodeLibrary):
    """LLVM code that knows all the helpers that it needs, at any depth of calls."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.needs: dict[Any, None] = {}  # a set, each after those that it calls

    def add_linking_library(self, library: Any) -> None:
        library._ensure_finalized()
        self.needs |= getattr(library, "needs", {}) | {library: None}


class _Whole(_Library):
    """LLVM code that nothing links to, so that LLVM may rearrange the calls within it."""

    def finalize(self) -> None:
        # Callers first: LLVM links only the functions that something already calls.
        self._linking_libraries = list(reversed(self.needs))
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        if config.OPT > _HASTY_LEVEL:
            super()._optimize_final_module()
        else:  # one round of passes, where Numba runs two
            made = self._codegen._module_pass_manager()
            passes, *builder = made if isinstance(made, tuple) else [made]  # Numba 0.61 has none
            passes.run(self._final_module, *builder)


class KernelPipeline(CompilerBase):
    """Numba's no-Python pipeline, specialised by the first argument's features."""

    library: type = _Whole

    def define_pipelines(self) -> list[Any]:
        state = self.state
        state.library = self.library(state.targetctx.codegen(), state.func_id.func_qualname)
        state.library.enable_object_caching()
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_FixFeatures, InlineInlinables)
        if _features(state) is not None:
            passes.passes = [p for p in passes.passes if p[0].__name__ not in _NEEDLESS_PASSES]
        passes.finalize()
        return [passes]


class _LinkOnly(_Library):
    """LLVM code that is only ever linked into a caller."""

    def _optimize_functions(self, _module: Any) -> None:
        """Leave it to the kernel."""

    def _optimize_final_module(self) -> None:
        """Leave it to the kernel."""

    def _finalize_final_module(self) -> None:
        self._finalized = True


class HelperPipeline(KernelPipeline):
    """Stops short of machine code.

    Numba would optimise and assemble each helper with all that it calls, at every level of the
    calls, which takes several times as long as doing so once for the kernel.
    """

    library = _LinkOnly

    def define_pipelines(self) -> list[Any]:
        state = self.state
        state.flags.forceinline &= config.OPT > _HASTY_LEVEL
        # Numba files a function under its entry point, so any distinct built-in stands in.
        state.targetctx = state.targetctx.subtarget(get_executable=lambda *_: [].__sizeof__)
        return super().define_pipelines()


def tune_for_search(hasty: bool) -> None:
    """Set Numba and LLVM up for the search. This holds for a whole process, so only in a child.

    `hasty` gives up some of the kernel's speed for a shorter compile.
    """
    if hasty:
        config.OPT = type(config.OPT)(_HASTY_LEVEL)
    _remember_signatures()
    _keep_short_loops()


def _remember_signatures() -> None:
    """Type each operation once for the same operands; Numba would try all its rules each time."""
    resolve = types.BaseFunction.get_call_type
    known = functools.cache(lambda function, context, given: resolve(function, context, given, {}))

    def get_call_type(function: Any, context: Any, given: Any, named: Any) -> Any:
        if named:
            return resolve(function, context, given, named)
        return known(function, context, tuple(given))

    types.BaseFunction.get_call_type = get_call_type


def _keep_short_loops() -> None:
    """Keep the search's loops of a few turns as written, and its selections free of branches."""
    config.LOOP_VECTORIZE = 0
    options = [
        "-unroll-runtime=false",
        "-disable-loop-idiom-memset",
        "-unroll-threshold-aggressive=1000",
    ]
    if llvmlite.binding.get_process_triple().startswith("x86"):
        options.append("-x86-cmov-converter=false")
    for option in options:
        llvmlite.binding.set_option("nx_hcs", option)

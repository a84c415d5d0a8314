"""The keywords that say how a call runs, which most public functions share."""

from typing import Any

from nx_hcs.core import arguments
from nx_hcs.running.control import Control


def control_for(progress: Any, timeout: Any, n_jobs: Any = None, executor: Any = None) -> Control:
    """Check the keywords, and start the call's clock."""
    return Control(
        arguments.check_timeout(timeout),
        None if progress is None else arguments.check_flag("progress", progress),
        arguments.check_jobs(n_jobs),
        arguments.check_executor(executor),
    )

"""Run independent jobs on threads, or on a Dask cluster. Results always come back in order."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from spatialrisk.errors import InputError

Result = TypeVar("Result")

_MOST_THREADS = 8
_SECONDS_TO_CONNECT = 30


@dataclass(frozen=True)
class Workers:
    """`submit` starts a job and returns its future. `share` readies a value that many jobs take."""

    submit: Callable[..., Any]
    share: Callable[[Any], Any]
    count: int

    def map(
        self, function: Callable[..., Result], jobs: Iterable[tuple[Any, ...]]
    ) -> Iterator[Result]:
        """Yield each job's result. Only a few are ever waiting, so memory does not grow."""
        waiting: deque[Any] = deque()
        for job in jobs:
            waiting.append(self.submit(function, *job))
            if len(waiting) > self.count:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


@contextmanager
def start_workers(scheduler: str | None = None, count: int | None = None) -> Iterator[Workers]:
    """Yield threads; or with `scheduler`, the Dask cluster at that address, or a "local" one."""
    if count is not None and count < 1:
        raise InputError(f"There cannot be {count} workers.\nAsk for 1 or more.")
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    count = count or min(cores or 1, _MOST_THREADS)
    with ExitStack() as stack:
        # The matrices are small: BLAS's own threads only spin, and on a busy machine cost tenfold.
        stack.enter_context(threadpool_limits(1))
        if scheduler is None:
            pool = ThreadPoolExecutor(count)
            stack.callback(pool.shutdown, cancel_futures=True)
            yield Workers(pool.submit, lambda value: value, count)
        else:
            yield _on_dask(scheduler, count, stack)


def _on_dask(scheduler: str, count: int, stack: ExitStack) -> Workers:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'A scheduler needs Dask.\nIn a clone of spatialrisk, run: pip install ".[dask]"'
        ) from None
    target: Any = scheduler
    if scheduler == "local":
        options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
        target = stack.enter_context(distributed.LocalCluster(n_workers=count, **options))
    try:
        client = distributed.Client(target, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        stack.callback(client.close)
        client.wait_for_workers(1, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise InputError(
            f'No Dask worker answers at "{scheduler}": {error}.\n'
            "Start a scheduler and workers, and give its address, such as tcp://host:8786."
        ) from None
    submit = partial(client.submit, _on_one_thread, pure=False)
    # Scattered data dies with its worker. A task can be run again on another.
    return Workers(
        submit,
        lambda value: submit(pickle.loads, pickle.dumps(value)),
        2 * sum(client.nthreads().values()),
    )


def _on_one_thread(function: Callable[..., Result], *arguments: Any) -> Result:
    _hold_blas()
    return function(*arguments)


@cache
def _hold_blas() -> None:
    """The same arithmetic as on threads, to the last bit."""
    import scipy.linalg  # noqa: F401 (SciPy has a BLAS of its own)

    threadpool_limits(1)

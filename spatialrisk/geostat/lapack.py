"""BLAS and LAPACK routines that NumPy lacks, called so that other threads run meanwhile.

SciPy's Python wrappers keep the interpreter's lock. The same routines, reached through the
pointers that SciPy publishes for Cython, do not. Fortran reads a C array as its transpose, so
"U" below means our lower triangle.
"""

import ctypes
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ContextDecorator
from functools import cache, partial
from typing import Any

import numpy as np
from scipy.linalg import cython_blas, cython_lapack
from threadpoolctl import ThreadpoolController

from spatialrisk.geostat.arrays import Floats

# Workspace for each row: enough for LAPACK's blocked algorithms.
PANEL = 32


class _OneThread(ContextDecorator):
    """Holds BLAS to one thread while any thread is inside, and then puts its setting back.

    BLAS's own threads slow products of this size down, and change their last digits.
    """

    def __init__(self) -> None:
        self.lock, self.inside = threading.Lock(), 0
        self.libraries: ThreadpoolController | None = None
        self.limit: Any = None

    def __enter__(self) -> None:
        with self.lock:
            if not self.inside:
                self.libraries = self.libraries or ThreadpoolController().select(user_api="blas")
                if any(library["num_threads"] != 1 for library in self.libraries.info()):
                    self.limit = _in_own_thread(partial(self.libraries.limit, limits=1))
            self.inside += 1

    def __exit__(self, *_: object) -> None:
        with self.lock:
            self.inside -= 1
            if not self.inside and self.limit:
                _in_own_thread(self.limit.restore_original_limits)
                self.limit = None


def _in_own_thread(action: Callable[[], Any]) -> Any:
    # threadpoolctl lets only the thread that set a limit change it while that thread lives,
    # and the last caller to leave need not be the first that came.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(action).result()


one_blas_thread = _OneThread()


def multiply_lower(lower: Floats, columns: Floats) -> None:
    """Replace columns by lower @ columns, in half the flops of a full product."""
    size, count = columns.shape
    if columns.size:
        _call("dtrmm", b"R", b"U", b"N", b"N", count, size, 1.0, lower, size, columns, count)


def invert_lower(lower: Floats) -> None:
    """Replace a Cholesky factor by its inverse."""
    _call("dtrtri", b"U", b"N", len(lower), lower, len(lower), 0)


def tridiagonalise(symmetric: Floats, rows: Floats) -> tuple[Floats, Floats]:
    """Return the diagonal and off-diagonal of Qᵀ symmetric Q; replace rows by rows @ Q.

    The matrix is overwritten. The off-diagonal ends with a zero.
    """
    size = len(symmetric)
    diagonal, beside, scales = np.zeros((3, size))
    work = np.empty(PANEL * size)
    _call("dsytrd", b"L", size, symmetric, size, diagonal, beside, scales, work, len(work), 0)
    count = len(rows)
    _call(
        "dormtr", b"L", b"L", b"T", size, count, symmetric, size, scales, rows, size, work, count, 0
    )
    return diagonal, beside


def solve_tridiagonal(diagonal: Floats, beside: Floats, rows: Floats) -> None:
    """Replace each row by its solution, and the positive definite diagonal by the pivots."""
    _call("dptsv", diagonal.size, len(rows), diagonal, beside, rows, diagonal.size, 0)


def _call(name: str, *arguments: bytes | int | float | Floats) -> None:
    _routine(name)(*map(_reference, arguments))


def _reference(argument: bytes | int | float | Floats) -> object:
    if isinstance(argument, bytes):
        return argument
    if isinstance(argument, int):
        return ctypes.byref(ctypes.c_int(argument))
    if isinstance(argument, float):
        return ctypes.byref(ctypes.c_double(argument))
    if argument.dtype != np.float64 or not argument.flags.c_contiguous:
        raise TypeError("LAPACK needs a contiguous array of 64-bit floats.")
    return ctypes.c_void_p(argument.ctypes.data)


@cache
def _routine(name: str) -> Callable[..., None]:
    capsule = (cython_blas.__pyx_capi__ | cython_lapack.__pyx_capi__)[name]
    get_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)
    get_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    signature = get_name(("PyCapsule_GetName", ctypes.pythonapi))(capsule)
    address = get_pointer(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, signature)
    return ctypes.CFUNCTYPE(None)(address)

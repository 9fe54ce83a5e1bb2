"""Setting up processes. Others are spawned, since a fork of a process that has a window is unsafe."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType


def cores() -> int:
    return os.cpu_count() or 1


def sweep_seldom() -> None:
    """Once start-up is over. Sweeping what it made, or sweeping many times a frame, would stall a drag."""
    gc.freeze()
    gc.set_threshold(20_000, 5, 10)
    gc.enable()


@contextmanager
def without_main() -> Iterator[None]:
    """A new process would otherwise run the program that called us from its top."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main

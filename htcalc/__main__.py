"""The process behind both `htcalc` and `python -m htcalc`."""

from __future__ import annotations

import gc
import io
import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    # A run makes many lasting objects and little garbage, so the collector's usual rounds, and
    # its last one on the way out, would be a good part of the time taken.
    gc.set_threshold(200_000)
    # No step is large enough to use them, and starting its threads slows the import of numpy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Once it has freed a block this large, glibc keeps its memory rather than mapping each array.
    bytes(2**24)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    from htcalc.cli.main import run

    status = run()
    if "CoolProp" not in sys.modules:  # which reports, as leaks, whatever is never collected
        gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    main()

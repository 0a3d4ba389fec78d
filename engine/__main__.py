"""The executable, and `python -m tariffc`."""

import atexit
import gc
import os
import sys
import threading

_INTERRUPTED = 130


def main() -> None:
    # Imports and revisions make many objects that live on, and each collection walks them all.
    gc.set_threshold(100_000)
    # Python ends with several more collections, to free what the system is about to take back.
    atexit.register(gc.freeze)
    try:
        from . import cli

        cli.main()
    except KeyboardInterrupt:
        # Ctrl-C came while the commands were loading, before their own handler was in place.
        sys.exit(_INTERRUPTED)
    except SystemExit as ending:
        if ending.code == _INTERRUPTED and threading.active_count() > 1:
            # Python would wait for a solver that has been told to stop and has yet to notice.
            sys.stderr.flush()
            os._exit(_INTERRUPTED)
        raise


if __name__ == "__main__":
    main()

"""The executable, and `python -m tariffc`."""

import gc
import sys


def main() -> None:
    # Imports and revisions make many objects that live on, and each collection walks them all.
    gc.set_threshold(100_000)
    try:
        from . import cli

        cli.main()
    except KeyboardInterrupt:
        # Ctrl-C came while the commands were loading, before their own handler was in place.
        sys.exit(130)


if __name__ == "__main__":
    main()

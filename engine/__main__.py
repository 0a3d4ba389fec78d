"""The executable, and `python -m tariffc`."""

import sys


def main() -> None:
    try:
        from . import cli

        cli.main()
    except KeyboardInterrupt:
        # Ctrl-C came while the commands were loading, before their own handler was in place.
        sys.exit(130)


if __name__ == "__main__":
    main()

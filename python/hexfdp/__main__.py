"""The `hexfdp` command."""

import signal
import sys

from hexfdp._native import command


def main() -> None:
    # Python's own handler would only take note of Ctrl-C until the native code returns.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(command(sys.argv))


if __name__ == "__main__":
    sys.argv[0] = "hexfdp"
    main()

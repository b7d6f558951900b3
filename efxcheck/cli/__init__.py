"""The command line. `main` runs it, and `options` declares every command with its options and its help.

The work of the commands is in `verifying`, `claims` (also `replay`), `solving`, `reducing` (also `check`),
`generating` and `errata`. They share `inputs` to read files, `console` to print and `statuses` to exit. `failures`
deals with an exception that ends a command.
"""

import os
import sys
import warnings

from efxcheck.cli import failures
from efxcheck.cli.options import app
from efxcheck.cli.statuses import OK, UNDECIDED
from solvers import waiting


def main() -> None:
    """Run the command in `sys.argv`, and exit with its status."""
    _set_up_the_process()
    try:
        status = app.main(sys.argv[1:] or ["--help"], prog_name="efxcheck", standalone_mode=False)
        sys.stdout.flush()
    except (Exception, SystemExit) as error:
        status = failures.report(error)
    # A time limit can leave a thread behind that is still loading a solver. The program does not wait for it.
    was_still_loading = waiting.leave_at_once(status or OK)
    if was_still_loading and status == UNDECIDED:
        warnings.warn(
            "a solver was still loading; `python -m solvers.warm_up` compiles them all in advance",
            stacklevel=1,
        )
    sys.exit(status)


def _set_up_the_process() -> None:
    # The readers have their own limit on digits, and exact results may be longer than Python's.
    sys.set_int_max_str_digits(0)
    # A letter that the terminal lacks is spelt out, and does not end the command.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    warnings.formatwarning = lambda message, *_, **__: f"efxcheck: note: {message}\n"
    # Nothing here uses threaded linear algebra, and idle threads cost memory and start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

"""`python -m efxcheck` is the same as the command `efxcheck`."""

from efxcheck.cli import main

main()

"""python -m benchmarks [speed] [parity] [reach] [typed] [reading] [division] [approximation]; all by default."""

import os
import sys

from benchmarks import approximation, division, reading, solving

PARTS = {
    "speed": solving.speed,
    "parity": solving.parity,
    "reach": solving.reach,
    "typed": solving.typed,
    "reading": reading.reading,
    "approximation": approximation.approximation,
    "division": division.division,
}

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(__doc__)
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
solving.warm_up()
for name in sys.argv[1:] or PARTS:
    PARTS[name]()

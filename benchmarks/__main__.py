"""python -m benchmarks [PART...]

The parts are speed, parity, reach, typed, wins, reading, approximation, division and efficiency.
All run if none is named.
"""

import os
import sys

from benchmarks import approximation, division, efficiency, reading, solving, wins

PARTS = {
    "speed": solving.speed,
    "parity": solving.parity,
    "reach": solving.reach,
    "typed": solving.typed,
    "wins": wins.wins,
    "reading": reading.reading,
    "approximation": approximation.approximation,
    "division": division.division,
    "efficiency": efficiency.efficiency,
}

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(__doc__)
# One core, so that no library gains by threads.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
solving.warm_up()
for name in sys.argv[1:] or PARTS:
    PARTS[name]()

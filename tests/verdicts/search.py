"""A far larger search for false verdicts: search.py FIRST_SEED COUNT [DOOR or FAMILY ...].

It prints each fault with its family and seed, from which `families.drawn` makes the case again.
"""

import faulthandler
import itertools
import multiprocessing
import sys
import traceback
import warnings
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))

from doors import DOORS  # noqa: E402
from families import DISGUISES, FAMILIES, drawn  # noqa: E402

SECONDS = 15
"""No door has an honest reason to take this long over a case."""


def outcomes(seed, family, door):
    """Run in a worker, which can be ended if it hangs in compiled code."""
    warnings.simplefilter("error", RuntimeWarning)
    faulthandler.dump_traceback_later(SECONDS - 1)
    found = []
    try:
        found.extend(door(drawn(family, seed)))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)[-4:]
        path = " > ".join(f"{Path(frame.filename).stem}:{frame.lineno}" for frame in frames)
        found.append((path, f"crash: {error!r:.100}"))
    faulthandler.cancel_dump_traceback_later()
    return found


def search(first, count, *names):
    chosen = ([f for f in among if f.__name__ in names] or among for among in (FAMILIES, DOORS))
    tally, worker = Counter(), multiprocessing.Pool(1)
    for seed, family, door in itertools.product(
        range(int(first), int(first) + int(count)), *chosen
    ):
        try:
            found = worker.apply_async(outcomes, (seed, family, door)).get(SECONDS)
        except multiprocessing.TimeoutError:
            worker.terminate()
            found, worker = [("", "hang")], multiprocessing.Pool(1)
        for label, fault in found:
            tally[fault] += 1
            if fault:
                where = family.__name__, seed, DISGUISES[seed % len(DISGUISES)].__name__
                print(*where, door.__name__, label, fault, sep=" | ", flush=True)
    worker.terminate()
    print(f"{tally.pop(None, 0):,} results were sound, and {tally.total():,} were not.")
    return bool(tally)


if __name__ == "__main__":
    sys.exit(search(*sys.argv[1:]) if len(sys.argv) > 2 else __doc__)

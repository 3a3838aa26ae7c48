"""Kill a run 50 times and check its trials: python -m tests.benchmarks.kills [STORE]"""

import contextlib
import sys
import tempfile
import warnings

from tests.helpers.faults import kill_repeatedly

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        count = kill_repeatedly(sys.argv[1] if len(sys.argv) > 1 else "results", times=50, seed=0)
    print(f"50 kills over {count:,} trials: all are those of an undisturbed run, and no worker was left behind.")

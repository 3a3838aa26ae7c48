"""The lock that keeps a study to one writer."""

import os
import threading
from pathlib import Path

import pytest
from filelock import Timeout

from wecopt.store.locking import locked


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_lock_excludes_though_its_file_comes_and_goes():
    holders, most = [], []

    def contend():
        for _ in range(100):
            try:
                with locked(Path("a.running")):
                    holders.append(1)
                    os.stat(".")  # noqa: PTH116 - lets another thread run
                    most.append(len(holders))
                    holders.pop()
            except Timeout:
                pass

    threads = [threading.Thread(target=contend) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert set(most) == {1}

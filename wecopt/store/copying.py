"""Copying a study from one store to another."""

from wecopt.errors import WecoptError
from wecopt.store.location import DEFAULT_STORE, Location, open_store
from wecopt.store.records import HEADER
from wecopt.store.result import read_stored


def copy(name: str, to: Location, store: Location = DEFAULT_STORE) -> int:
    """Copy a study whole, and return the number of trials written. The original stays.

    A copy that is behind the original, because it was cut short or the study went on, is brought up to date.
    """
    source, target = read_stored(name, store), open_store(to)
    header = source.attributes[HEADER]
    with target.open(source.study.name, header) as (copied, log):
        have = len(copied.trials)
        if copied.attributes[HEADER] != header or copied.trials != source.trials[:have]:
            raise WecoptError(
                f"The store {target} already holds a study '{source.study.name}' with another definition or other "
                "trials. Both are unchanged. Copy to another store."
            )
        for key, value in source.attributes.items():
            if copied.attributes.get(key) != value:
                log.set(key, value)
        for trial in source.trials[have:]:
            log.append(trial)
    return len(source.trials) - have

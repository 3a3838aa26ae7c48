"""`wecopt.copy`, `rename` and `delete`. Each refuses to change a study that is running."""

from wecopt.common.errors import WecoptError
from wecopt.store.location import DEFAULT_STORE, Location, open_store, read_stored, require_name, stored_name
from wecopt.store.stored_study import HEADER
from wecopt.study.trial import FAILED, Trial


def copy(name: str, to: Location, store: Location = DEFAULT_STORE) -> int:
    """Copy a study whole, and return the number of trials written. The original stays.

    A copy that is behind the original, because it was cut short or the study went on, is brought up to date.
    """
    source, target = read_stored(name, store), open_store(to)
    header = source.attributes[HEADER]
    with target.open(source.name, header) as (copied, writer):
        have = len(copied.trials)
        retried = [new for old, new in zip(copied.trials, source.trials, strict=False) if old != new]
        behind = have <= len(source.trials) and all(_was_retried(copied.trials[new.number], new) for new in retried)
        if copied.attributes[HEADER] != header or not behind:
            raise WecoptError(
                f"The store {target} already holds a study '{source.name}' with another definition or other "
                "trials. Both are unchanged. Copy to another store, or rename one of them."
            )
        for key, value in source.attributes.items():
            if key not in copied.attributes or copied.attributes[key] != value:
                writer.set(key, value)
        if retried:
            writer.revise(retried)
        for trial in source.trials[have:]:
            writer.append(trial)
    return len(source.trials) - have + len(retried)


def delete(name: str, store: Location = DEFAULT_STORE) -> None:
    """Delete a stored study, for good. Pictures and reports that were made from it stay."""
    source = open_store(store)
    with source.claim(stored_name(name, source)) as writer:
        if not writer.exists():
            raise source.missing(name)
        writer.delete()


def rename(old: str, new: str, store: Location = DEFAULT_STORE) -> None:
    """Give a stored study a name that no other has."""
    source = open_store(store)
    old = stored_name(old, source)
    require_name(new)
    source.read(old, trials=False).study.replace(name=new)  # This refuses what cannot name a study.
    if old == new:
        raise WecoptError(f"The study is already called '{new}'. Give another name.")
    with source.claim(old) as former, source.claim(new) as latter:
        if not former.exists():
            raise source.missing(old)
        if latter.exists():
            raise WecoptError(
                f"The store {source} already holds a study '{new}'. Both are unchanged. Choose another name, or "
                "delete that study first."
            )
        former.rename(latter)


def _was_retried(old: Trial, new: Trial) -> bool:
    return old.state == FAILED and old.point == new.point and old.logged <= new.logged

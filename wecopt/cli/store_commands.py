"""Commands that copy, rename and delete stored studies."""

import sys
from typing import Annotated

from typer import Argument

import wecopt
from wecopt.cli.options import STORE, Name, Store, Yes, confirm
from wecopt.cli.output import note


def copy(
    name: Name, to: Annotated[str, Argument(help="The store to copy it to: a folder or a URL.")], store: Store = STORE
) -> None:
    """Copy a study, whole, to another store. The original stays."""
    from wecopt.store.location import open_store

    try:
        count = wecopt.copy(name, to, store)
    except KeyboardInterrupt:
        note("Stopped. Give the same command to finish the copy.")
        raise SystemExit(130) from None
    print(f"Copied {count:,} trials of {name} to {open_store(to)}.")


def rename(
    old: Name, new: Annotated[str, Argument(help="Its new name.")], yes: Yes = False, store: Store = STORE
) -> None:
    """Give a stored study another name."""
    from wecopt.store.location import open_store, stored_name

    old = stored_name(old, open_store(store))
    if not yes and sys.stdin and sys.stdin.isatty():  # Nothing can be lost, so a script is not asked.
        confirm(f"Rename the study '{old}' to '{new}'?")
    wecopt.rename(old, new, store)
    print(f"Renamed {old} to {new}.")


def delete(name: Name, yes: Yes = False, store: Store = STORE) -> None:
    """Delete a stored study, for good."""
    from wecopt.store.location import open_store, stored_name

    source = open_store(store)
    name = stored_name(name, source)
    if not yes:
        confirm(f"Delete the study '{name}' and all its trials from {source}?")
    wecopt.delete(name, store)
    print(f"Deleted {name}.")

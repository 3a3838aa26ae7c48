"""Carries on with a stored study when only a release of wecopt has come between it and the one asked for."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from wecopt.common.errors import WecoptError, option, warn
from wecopt.compat import first_release
from wecopt.compat.stored_site import with_stored_site
from wecopt.study_file.definition import Study


def to_carry_on(
    written: Study,
    with_options: Callable[[Study], Study],
    stored: Study,
    header: Mapping[str, Any],
    matches: Callable[[Study], bool],
) -> Study:
    """What to compare with the `stored` study, which has this header and `matches` some others.

    That is the `written` study with the run's options, unless its site is now read in another way, or it is a
    bundled study that has been rewritten.
    """
    study, notes = with_stored_site(with_options(written), stored)
    if first_release.wrote(header) and (former := first_release.former_version(written)) and not matches(study):
        with suppress(WecoptError):  # An option that suits the bundled study may not suit its former version.
            if matches(old := _with_stored_files(with_options(former), stored)):
                study, notes = old, [_rewritten(study.name)]
    warn(*notes)
    return study


def _rewritten(name: str) -> str:
    return (
        f"The bundled study '{name}' has been rewritten since it was stored, and the stored one is carried on. For "
        f"the new one add {option('from_', name)}, or {option('name', 'NEW')}."
    )


def _with_stored_files(bundled: Study, stored: Study) -> Study:
    """The data files that came with a bundled study may have been rewritten too."""
    files = dict(stored.attachments or {})
    if bundled.waves.site != stored.waves.site:
        files.pop("site", None)
    return bundled.replace(attachments=files or None)

"""Carrying on from a stored site, when its file is unchanged but would now be read in another way."""

import numpy as np

from wecopt.common.errors import WecoptError, option
from wecopt.sites.site import Site
from wecopt.study_file.definition import Study
from wecopt.study_file.waves_table import InMemory, fingerprint, site_for

_HOW_READ = ("site_", "spectrum", "gamma")


def with_stored_site(study: Study, stored: Study) -> tuple[Study, list[str]]:
    """`study` with the site of `stored` attached, if its file still holds what that was made from, and any warning.

    Otherwise `study` is returned as it is, and its file will be read and compared as usual.
    """
    kept, waves = (stored.attachments or {}).get("site"), study.waves
    if not kept or not waves.site or isinstance(waves.site, InMemory) or "site" in (study.attachments or {}):
        return study, []
    if any(value != getattr(stored.waves, key) for key, value in waves if key.startswith(_HOW_READ)):
        return study, []
    site, path = Site.from_dict(kept), waves.path(study.path(""))
    try:
        now = site_for(waves, study.path(""))
        assert now
    except WecoptError as error:
        now, difference = None, f"The file would now be refused. {error}"
    if now:
        if now.checksum == site.checksum and _flux(now) == _flux(site):
            return study, []
        difference = f"Its mean flux in deep water would now be {_flux(now)} W/m, where the study has {_flux(site)}."
    if "fingerprint" in kept:
        unchanged = site.fingerprint and site.fingerprint == fingerprint(path)
    else:
        from wecopt.compat import first_reading

        unchanged = first_reading.made(site, path)
    if not (unchanged or (now and now.checksum == site.checksum)):
        return study, []
    note = (
        f"The site file {waves.site} still holds the records that the study began with, but they would now be read "
        f"differently. The study carries on from its stored site; for the new reading, run it under another name "
        f"({option('name', 'NEW')}). {difference}"
    )
    return study.replace(attachments={"site": kept}), [note]


def _flux(site: Site) -> str:
    return f"{site.mean_variance @ site.unit_flux(np.inf, 1025, 9.81):,.6g}"

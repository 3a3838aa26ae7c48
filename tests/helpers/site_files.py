"""Writing small site files, and comparing what is read from them."""

import numpy as np
import pytest

from wecopt.common.errors import WecoptError, command_line
from wecopt.sites.readers import read_site_file
from wecopt.sites.site import reduce


def read(folder, content, **options):
    """The name says nothing of the format."""
    path = folder / "site"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_site_file(path, **options)


def refusal(folder, content, **options):
    with command_line(), pytest.raises(WecoptError) as caught:
        read(folder, content, **options)
    return str(caught.value)


def deep_flux(records):
    site = reduce(records)
    return site.mean_variance @ site.unit_flux(np.inf, 1025, 9.81)


def assert_seas(found, expected, kind):
    """`expected` is rows of height, period and weight, in any order and with the weights in any unit."""
    rows = np.array(sorted(zip(found.hs, found.period, found.weight / found.weight.sum(), strict=True)))
    expected = np.array(sorted(expected), float)
    expected[:, 2] /= expected[:, 2].sum()
    np.testing.assert_allclose(rows, expected, rtol=1e-9)
    assert found.period_kind == kind

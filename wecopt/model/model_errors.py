"""Turns whatever a device's model raises into an error for the user."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from wecopt.common.errors import WecoptError


@contextmanager
def model_errors() -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except WecoptError:
        raise
    except Exception as error:
        raise WecoptError(f"The design could not be evaluated: {error}. Check its values and units.") from error

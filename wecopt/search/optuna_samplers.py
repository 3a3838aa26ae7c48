"""Optuna's samplers. Each leg samples the unit cube from its own in-memory study.

TPE and CMA-ES use only the order of the values, so they are told each trial's merit, which honours the
constraints. Optuna's CMA-ES would otherwise ignore them.
"""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution

from wecopt.search.leg import Leg
from wecopt.study.space import Choice
from wecopt.study.trial import Trial


class Sampling:
    """An in-memory Optuna study over the leg's box."""

    def __init__(self, leg: Leg, sampler: optuna.samplers.BaseSampler, categorical: bool = False) -> None:
        self._leg = leg
        verbosity = optuna.logging.get_verbosity()
        optuna.logging.set_verbosity(optuna.logging.WARNING)
        self._study = optuna.create_study(sampler=sampler, directions=["minimize"] * leg.objectives)
        optuna.logging.set_verbosity(verbosity)
        self._space: dict[str, BaseDistribution] = {
            name: CategoricalDistribution([d.to_unit(value) for value in d.choices])
            if categorical and isinstance(d, Choice)
            else FloatDistribution(0.0, 1.0)
            for name, d in zip(leg.box.names, leg.box.dimensions, strict=True)
        }

    def remember(self, trials: Sequence[Trial]) -> None:
        for trial in trials:
            unit = dict(zip(self._space, np.clip(self._leg.unit(trial), 0, 1).tolist(), strict=True))
            record = optuna.trial.create_trial(params=unit, distributions=self._space, values=_values(trial, self._leg))
            self._study.add_trial(record)

    def step(self, count: int) -> list[Trial]:
        """Ask for a batch, have it scored, and tell the results."""
        asked = [self._study.ask(self._space) for _ in range(count)]
        trials = self._leg.score(np.array([[ask.params[name] for name in self._space] for ask in asked]))
        for ask, trial in zip(asked, trials, strict=True):
            self._study.tell(ask, _values(trial, self._leg))
        return trials


def random(leg: Leg) -> None:
    leg.opening()
    sampling = Sampling(leg, optuna.samplers.RandomSampler(seed=leg.seed()))
    for _ in range(8):
        sampling.step(64)


def qmc(leg: Leg) -> None:
    leg.opening()
    sampling = Sampling(leg, _quietly(optuna.samplers.QMCSampler, scramble=True, seed=leg.seed()))
    sampling.step(1)  # The sampler learns the space from a first trial.
    for _ in range(16):
        sampling.step(64)


def tpe(leg: Leg) -> None:
    """Each suggestion costs in proportion to the trials that the sampler holds, so it holds at most 400."""
    past = leg.opening() + list(leg.earlier)
    best = sorted(past[:-300], key=lambda trial: trial.merit)[:100]
    sampler = _quietly(optuna.samplers.TPESampler, seed=leg.seed(), n_startup_trials=24, multivariate=True)
    sampling = Sampling(leg, sampler, categorical=True)
    sampling.remember(best + past[-300:])
    for _ in range(32):
        sampling.step(4)


def cma_es(leg: Leg) -> None:
    """One run, in whole generations, until the population has collapsed. Later runs have larger ones."""
    size = (4 + int(3 * math.log(len(leg.box)))) * min(2 + leg.index, 6)
    sampling = Sampling(leg, optuna.samplers.CmaEsSampler(seed=leg.seed(), popsize=size))
    sampling.remember(leg.opening() or leg.score([leg.rng.random(len(leg.box))]))
    for _ in range(30 + 10 * len(leg.box)):
        trials = sampling.step(size)
        merits = [trial.merit for trial in trials]
        if np.ptp(merits) <= 1e-5 * abs(merits[0]):
            return


def _values(trial: Trial, leg: Leg) -> list[float]:
    return list(trial.loss) if trial.feasible else [trial.penalty] * leg.objectives


def _quietly(sampler: type[optuna.samplers.BaseSampler], **options: Any) -> optuna.samplers.BaseSampler:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        return sampler(**options)

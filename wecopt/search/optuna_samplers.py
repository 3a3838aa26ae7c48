"""Runs Optuna's samplers over the unit cube, with a new in-memory study for each leg.

TPE and CMA-ES use only the order of the values, so they are told each trial's merit, which honours the
constraints. Optuna's CMA-ES would otherwise ignore them. The genetic samplers are given a constraint.
"""

import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import optuna
from optuna.distributions import BaseDistribution, CategoricalDistribution, FloatDistribution

from wecopt.search.leg import Leg
from wecopt.study.front import front, thinned
from wecopt.study.trial import Trial
from wecopt.study_file.space import Choice

POPULATION = 50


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
        self._genetic = isinstance(sampler, optuna.samplers.NSGAIISampler | optuna.samplers.NSGAIIISampler)

    def remember(self, trials: Sequence[Trial]) -> None:
        """Tell the sampler of earlier trials. A genetic one takes them as its first generation."""
        for trial in trials:
            unit = dict(zip(self._space, np.clip(self._leg.unit(trial), 0, 1).tolist(), strict=True))
            record = optuna.trial.create_trial(params=unit, distributions=self._space, values=self._values(trial))
            if self._genetic:
                record.system_attrs[f"{type(self._study.sampler).__name__}:generation"] = 0
                record.set_constraint("penalty", math.log1p(trial.penalty))
            self._study.add_trial(record)

    def step(self, count: int) -> list[Trial]:
        """Ask for a batch, have it scored, and tell the results."""
        asked = [self._study.ask(self._space) for _ in range(count)]
        trials = self._leg.score(np.array([[ask.params[name] for name in self._space] for ask in asked]))
        for ask, trial in zip(asked, trials, strict=True):
            if self._genetic:
                ask.set_constraint("penalty", math.log1p(trial.penalty))
            self._study.tell(ask, self._values(trial))
        return trials

    def _values(self, trial: Trial) -> list[float]:
        if trial.feasible or (self._genetic and trial.loss):
            return list(trial.loss)
        return [0.0 if self._genetic else trial.penalty] * self._leg.objectives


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
    best = _elite(past[:-300], 100, leg)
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


def nsga_ii(leg: Leg) -> None:
    _generations(leg, optuna.samplers.NSGAIISampler(seed=leg.seed(), population_size=POPULATION))


def nsga_iii(leg: Leg) -> None:
    """As many reference directions are used as the population can fill."""
    fitting = (n for n in range(1, POPULATION) if math.comb(n + leg.objectives - 1, n) <= POPULATION)
    options = {"population_size": POPULATION, "dividing_parameter": max(fitting, default=1)}
    _generations(leg, _quietly(optuna.samplers.NSGAIIISampler, seed=leg.seed(), **options))


def _generations(leg: Leg, sampler: optuna.samplers.BaseSampler) -> None:
    """Twenty generations. The first parents are selected from the best and the latest of the earlier trials."""
    sampling, past = Sampling(leg, sampler, categorical=True), leg.opening() + list(leg.earlier)
    sampling.remember(_elite(past[:-POPULATION], 2 * POPULATION, leg) + past[-POPULATION:])
    for _ in range(20):
        sampling.step(POPULATION)


def _elite(trials: list[Trial], count: int, leg: Leg) -> list[Trial]:
    members = thinned(front(trials), count) if leg.objectives > 1 else []
    return members or sorted(trials, key=lambda trial: trial.merit)[:count]


def _quietly(sampler: type[optuna.samplers.BaseSampler], **options: Any) -> optuna.samplers.BaseSampler:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        return sampler(**options)

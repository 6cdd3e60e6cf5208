"""A stratum's fractions for each risk, each risk group and all risks together.

Risks combine as 1 - prod(1 - fraction) within a cell. A risk that acts through another in the
same set keeps only its unmediated part, and several mediators combine as 1 - prod(1 - MF).
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from python_udfs.attribution.effects import Effect, attributable_fraction
from python_udfs.attribution.study import Blend, Stratum, Study, Term
from python_udfs.errors import InputError
from python_udfs.types import Flags, Floats, Integers

# The fractions (causes, ages, draws) of a term's exposure under an effect, which is the term's
# own or its unmediated part for some causes. The result is only read.
TermFractions = Callable[[Term, Effect, Blend], Floats]


@dataclass(frozen=True)
class Fractions:
    """What a risk, or a set of risks, accounts for in one stratum."""

    risk: str
    causes: Integers  # positions in Study.causes, the same in every stratum
    values: Floats  # (causes, bands, draws)
    applies: Flags  # (causes, bands): whether there is both exposure and a relative risk
    wants_cell_limits: bool = False
    scenario: str | None = None


def attributable_fractions(study: Study) -> TermFractions:
    """PAFs, remembering recent ones, since places that borrow an exposure share them."""

    @lru_cache(maxsize=max(160_000 // (study.sampler.draws + 1), 1))
    def fractions(term: Term, effect: Effect, blend: Blend) -> Floats:
        try:
            return attributable_fraction(effect, study.exposure(term, blend))
        except OverflowError as error:
            raise InputError(f"Risk '{term.risk}' cannot be attributed: {error}.") from None

    return fractions


def stratum_fractions(
    study: Study,
    stratum: Stratum,
    of_term: TermFractions,
    risks: Collection[str] | None = None,
    sets: Collection[str] | None = None,
) -> Iterator[Fractions]:
    """Fractions for each of `risks` alone, then together in each of `sets` (by default, all)."""
    terms = [t for t in stratum.blends if len(t.causes) and (risks is None or t.risk in risks)]
    to_bands = {term: band_weights(study, stratum, term) for term in terms}
    single: dict[str, Fractions] = {}
    for term in terms:
        values = to_bands[term] @ of_term(term, term.effect, stratum.blends[term])
        applies = term.has_rr @ to_bands[term].T > 0
        causes = study.causes_of[term.risk]
        if len(causes) == len(term.causes) and values.shape[2] > study.sampler.draws:
            single[term.risk] = Fractions(term.risk, causes, values, applies, True)
            continue
        if term.risk not in single:
            single[term.risk] = _filled(study, term.risk, 0.0, wants_cell_limits=True)
        rows = np.searchsorted(causes, term.causes)
        single[term.risk].values[rows], single[term.risk].applies[rows] = values, applies
    yield from single.values()

    for name, members in study.members.items():
        present = {risk: single[risk] for risk in members if risk in single}
        if not present or (sets is not None and name not in sets):
            continue
        joint = _filled(study, name, 1.0)
        for term in (term for term in terms if term.risk in present):
            own = present[term.risk]
            own_rows = np.searchsorted(own.causes, term.causes)
            parts = [own.values[row] for row in own_rows]
            mediated = _mediated_shares(study, term, present)
            if mediated.any():
                changed, effect = _unmediated(term, mediated.tobytes())
                by_age = of_term(term, effect, stratum.blends[term])
                for row, direct in zip(changed, to_bands[term] @ by_age, strict=True):
                    parts[row] = direct
            rows = np.searchsorted(joint.causes, term.causes)
            for row, value in zip(rows, parts, strict=True):
                joint.values[row] *= 1 - value
            joint.applies[rows] |= own.applies[own_rows]
        np.subtract(1, joint.values, out=joint.values)
        yield joint


def _filled(study: Study, risk: str, value: float, wants_cell_limits: bool = False) -> Fractions:
    causes = study.causes_of[risk]
    cells = (len(causes), len(study.band_starts))
    values = np.full((*cells, study.sampler.draws + 1), value)
    return Fractions(risk, causes, values, np.zeros(cells, dtype=bool), wants_cell_limits)


def band_weights(study: Study, stratum: Stratum, term: Term) -> Floats:
    """The share of each band that each of a term's ages makes up: (bands, ages)."""
    weights = np.zeros((len(study.band_starts), len(term.bands)))
    weights[term.bands, np.arange(len(term.bands))] = stratum.band_shares[term]
    return weights


def _mediated_shares(study: Study, term: Term, present: dict[str, Fractions]) -> Floats:
    """The share of a term's excess risk that the risks present already count: (causes, ages)."""
    direct = np.ones(term.has_rr.shape)
    for mediator, factors in study.mediation.get(term.risk, {}).items():
        if mediator in present:
            acts = np.zeros((len(study.causes), len(study.band_starts)))
            acts[present[mediator].causes] = present[mediator].applies
            direct *= 1 - (factors[:, None] * acts)[np.ix_(term.causes, term.bands)]
    return 1 - direct


@lru_cache(maxsize=32)
def _unmediated(term: Term, mediated: bytes) -> tuple[Integers, Effect]:
    """The causes that mediation changes, and their effect; one object, so that it is remembered."""
    shares = np.frombuffer(mediated).reshape(term.has_rr.shape)
    changed = np.flatnonzero(shares.any(axis=1))
    return changed, term.effect.unmediated(shares).of_causes(changed)

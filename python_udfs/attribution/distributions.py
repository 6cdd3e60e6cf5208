"""Integrals over a normal, lognormal or gamma dose, given by its arithmetic mean and SD."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

import numpy as np
from scipy import special

from python_udfs.types import Flags, Floats

Family = Literal["normal", "lognormal", "gamma"]

# The lognormal is integrated over this many SDs of its logarithm, on either side.
_REACH = 12.0
_NEGLIGIBLE_LOG = -30.0
# InterMAHP's least and most grams of alcohol that a drinker takes in a day.
DRINKERS_RANGE = (0.03, 250.0)


@dataclass(frozen=True)
class Dose:
    """The distribution of a dose X. `mean` and `sd` broadcast with each method's arguments."""

    family: Family
    mean: Floats
    sd: Floats

    def share_above(self, threshold: Floats | float) -> Floats:
        """P(X > threshold)."""
        is_point, spread = self._without_points()
        return np.where(is_point, self.mean > threshold, spread._upper_tail(threshold))

    def mean_excess(self, threshold: Floats) -> Floats:
        """E[max(X - threshold, 0)], for finite thresholds."""
        is_point, spread = self._without_points()
        if self.family == "normal":
            z = (threshold - spread.mean) / spread.sd
            density = np.exp(-z * z / 2) / np.sqrt(2 * np.pi)
            excess = spread.sd * (density - z * special.ndtr(-z))
        else:
            tail = spread._upper_tail(threshold)
            excess = spread.mean * spread._dose_above(threshold, tail) - threshold * tail
        return np.where(is_point, np.maximum(self.mean - threshold, 0), excess)

    def mean_exponential(self, slope: Floats, floor: float, cap: float, origin: float) -> Floats:
        """E[exp(slope (clip(X, floor, cap) - origin))]; infinite where the integral diverges."""
        is_point, spread = self._without_points()
        between = {"normal": _normal, "lognormal": _lognormal, "gamma": _gamma}[self.family]

        def at_point() -> Floats:
            return np.asarray(np.exp(slope * (np.clip(self.mean, floor, cap) - origin)))

        with np.errstate(all="ignore"):
            if is_point.all():
                return np.where(slope == 0, 1.0, at_point())
            total = between(spread, slope, floor, cap, origin)
            if np.isfinite(floor):
                below = np.maximum(1 - spread._upper_tail(floor), 0)
                total = total + np.exp(slope * (floor - origin) + np.log(below))
            if np.isfinite(cap):
                total = total + np.exp(slope * (cap - origin) + np.log(spread._upper_tail(cap)))
            if is_point.any():
                total = np.where(is_point, at_point(), total)
        return np.where(slope == 0, 1.0, total)

    def _without_points(self) -> tuple[Flags, "Dose"]:
        """Where X is a single value, and this dose with a harmless stand-in there."""
        is_point = (self.sd == 0) | ((self.mean <= 0) & (self.family != "normal"))
        mean, sd = np.where(is_point, 1.0, self.mean), np.where(is_point, 1.0, self.sd)
        return is_point, Dose(self.family, mean, sd)

    def _upper_tail(self, threshold: Floats | float) -> Floats:
        """P(X > threshold)."""
        tail: Floats
        if self.family == "normal":
            tail = special.ndtr((self.mean - threshold) / self.sd)
        elif self.family == "lognormal":
            mu, sigma = _log_moments(self)
            tail = special.ndtr((mu - _log(threshold)) / sigma)
        else:
            shape, scale = _shape_and_scale(self)
            tail = special.gammaincc(shape, np.maximum(threshold, 0) / scale)
        return tail

    def _dose_above(self, threshold: Floats, tail: Floats) -> Floats:
        """E[X; X > threshold] / E[X] of a lognormal or gamma, given P(X > threshold)."""
        if self.family == "lognormal":
            mu, sigma = _log_moments(self)
            return np.asarray(special.ndtr((mu - _log(threshold)) / sigma + sigma))
        # Q(k + 1, x) = Q(k, x) + x^k exp(-x) / k! (DLMF 8.8.6), which spares a slow function.
        shape, scale = _shape_and_scale(self)
        x = np.maximum(threshold, 0) / scale
        log_step = shape * _log(x) - x - special.gammaln(shape + 1)
        # Stirling's bound, which rounding would pass where the SD is next to nothing.
        return np.asarray(tail + np.exp(np.minimum(log_step, -np.log(2 * np.pi * shape) / 2)))


@dataclass(frozen=True)
class TruncatedDose(Dose):
    """A dose cut to lie within `bounds` and rescaled. `mean` and `sd` are those before the cut."""

    bounds: tuple[float, float]

    @cached_property
    def _uncut(self) -> Dose:
        return Dose(self.family, self.mean, self.sd)

    @cached_property
    def _mass(self) -> Floats:
        return self._share_between(*self.bounds)

    def _share_between(self, low: Floats | float, high: float) -> Floats:
        return self._uncut.share_above(low) - self._uncut.share_above(high)

    def _rescaled(self, within: Floats, uncut: Callable[[], Floats]) -> Floats:
        """A dose with nothing within the bounds, such as a point at 0, stays as it is."""
        mass = self._mass
        if (mass > 0).all():
            return within / mass
        return np.where(mass > 0, within / np.where(mass > 0, mass, 1), uncut())

    def share_above(self, threshold: Floats | float) -> Floats:
        within = self._share_between(np.clip(threshold, *self.bounds), self.bounds[1])
        return self._rescaled(within, lambda: self._uncut.share_above(threshold))

    def mean_excess(self, threshold: Floats) -> Floats:
        uncut, start, end = self._uncut, np.clip(threshold, *self.bounds), self.bounds[1]
        beyond = uncut.mean_excess(np.asarray(end)) + (end - start) * uncut.share_above(end)
        within = uncut.mean_excess(start) - beyond
        within += np.maximum(start - threshold, 0) * self._mass
        return self._rescaled(within, lambda: uncut.mean_excess(threshold))

    def mean_exponential(self, slope: Floats, floor: float, cap: float, origin: float) -> Floats:
        uncut, (least, most) = self._uncut, self.bounds
        low, high = np.clip([floor, cap], least, most).tolist()

        def at(dose: float) -> Floats:
            return np.exp(slope * (dose - origin))

        within = uncut.mean_exponential(slope, low, high, origin)
        within = (
            within - at(low) * (1 - uncut.share_above(low)) - at(high) * uncut.share_above(high)
        )
        within += at(max(floor, low)) * self._share_between(least, low)
        within += at(min(cap, high)) * self._share_between(high, most)
        return self._rescaled(within, lambda: uncut.mean_exponential(slope, floor, cap, origin))


def _log(dose: Floats | float) -> Floats:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(np.maximum(dose, 0)))


def _log_moments(dose: Dose) -> tuple[Floats, Floats]:
    variance = np.log1p((dose.sd / dose.mean) ** 2)
    return np.log(dose.mean) - variance / 2, np.sqrt(variance)


def _shape_and_scale(dose: Dose) -> tuple[Floats, Floats]:
    return (dose.mean / dose.sd) ** 2, dose.sd**2 / dose.mean


# Each function below gives E[exp(slope (X - origin)); floor < X <= cap] for its family.


def _normal(dose: Dose, slope: Floats, floor: float, cap: float, origin: float) -> Floats:
    """Tilting a normal by exp(slope x) moves its mean by slope x variance."""
    shift = slope * dose.sd
    log_total = slope * (dose.mean - origin) + shift * shift / 2
    low, high = (floor - dose.mean) / dose.sd - shift, (cap - dose.mean) / dose.sd - shift
    # Subtract within the lower tail, where small probabilities keep their digits.
    side = np.where(low > 0, -1.0, 1.0)
    mass = np.abs(special.ndtr(side * high) - special.ndtr(side * low))
    return np.asarray(np.exp(log_total + np.log(mass)))


def _gamma(dose: Dose, slope: Floats, floor: float, cap: float, origin: float) -> Floats:
    """Tilting a gamma lowers its rate by the slope.

    The incomplete gamma function underflows as that rate nears 0 and is undefined past it, so
    there it is written with Kummer's function: x^k exp(-x) M(1, k + 1, x) / k.
    """
    shape, scale, slope = np.broadcast_arrays(*_shape_and_scale(dose), slope)
    rate = 1 / scale - slope

    def up_to(limit: float) -> Floats:
        if limit <= 0:
            return np.zeros(rate.shape)
        log_total = -shape * np.log1p(-slope * scale)
        if np.isinf(limit):
            return np.where(rate > 0, np.exp(log_total - slope * origin), np.inf)
        log_part = log_total + np.log(special.gammainc(shape, rate * limit))
        steep = rate * limit < shape / 2
        k, x = shape[steep], rate[steep] * limit
        log_part[steep] = (
            k * np.log(limit / scale[steep])
            - special.gammaln(k + 1)
            - x
            + np.log(special.hyp1f1(1, k + 1, x))
        )
        return np.asarray(np.exp(log_part - slope * origin))

    whole = up_to(cap)
    return np.where(np.isinf(whole), np.inf, np.maximum(whole - up_to(floor), 0))


@cache
def _legendre_rule() -> tuple[Floats, Floats]:
    nodes, weights = special.roots_legendre(96)
    return (nodes + 1) / 2, weights / 2


def _lognormal(dose: Dose, slope: Floats, floor: float, cap: float, origin: float) -> Floats:
    """No closed form exists: Gauss-Legendre quadrature over the standardised logarithm."""
    mu, sigma = _log_moments(dose)
    low = np.clip((_log(floor) - mu) / sigma, -_REACH, _REACH)
    at_cap = (_log(cap) - mu) / sigma
    high = np.clip(at_cap, low, _REACH)
    # A steep risk can outgrow the density, so that the far tail counts after all.
    tail_counts = (at_cap > _REACH) & (slope * (cap - dose.mean) - at_cap**2 / 2 > _NEGLIGIBLE_LOG)
    if np.isfinite(cap) and tail_counts.any():
        high = np.where(tail_counts, at_cap, high)
    is_grid = mu.ndim > 1 and mu.shape[-2] > 1 and mu.shape[-1] == 1 == high.shape[-1]
    is_grid = is_grid and slope.ndim > 1 and slope.shape[-2] == 1
    if is_grid and (np.ptp(mu, axis=-2) < sigma.min(axis=-2)).all():
        total = _on_shared_nodes(mu, sigma, mu + sigma * low, mu + sigma * high, slope, origin)
    else:
        nodes, weights = _legendre_rule()
        z = low[..., None] + (high - low)[..., None] * nodes
        exponent = slope[..., None] * (np.exp(mu[..., None] + sigma[..., None] * z) - origin)
        exponent -= z * z / 2
        total = np.exp(exponent, out=exponent) @ weights * (high - low) / np.sqrt(2 * np.pi)
    return np.where(np.isinf(cap) & (slope > 0), np.inf, total)


def _on_shared_nodes(
    mu: Floats, sigma: Floats, starts: Floats, ends: Floats, slope: Floats, origin: float
) -> Floats:
    """The same for every pair of doses (..., i, 1) and slopes (..., 1, j), as a matrix product.

    Doses that differ little can share their nodes, and so each slope's exponentials.
    """
    nodes, weights = _legendre_rule()
    start = starts.min(axis=-2, keepdims=True)
    width = np.where(
        (ends > starts).any(axis=-2, keepdims=True), ends.max(-2, keepdims=True) - start, 0
    )
    log_dose = start + width * nodes
    density = np.exp(-(((log_dose - mu) / sigma) ** 2) / 2) / (sigma * np.sqrt(2 * np.pi))
    risk = np.exp((np.exp(log_dose) - origin).swapaxes(-1, -2) * slope)
    return np.asarray((density * weights * width) @ risk)

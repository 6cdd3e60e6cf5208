"""95% limits of a rate that is a weighted sum of Poisson counts. Arrays broadcast together."""

import numpy as np
from scipy.special import gammaincinv

from python_udfs.types import TAIL, Z_95, Floats

DOBSON_MIN_EVENTS = 10


def gamma_limits(rate: Floats, variance: Floats, largest_weight: Floats) -> tuple[Floats, Floats]:
    """Fay and Feuer's 95% confidence interval of a standardised rate, valid down to no events.

    The lower limit is the 2.5th percentile of a gamma with mean R and variance V. The upper is the
    97.5th of one with mean R + u and variance V + u^2.

    Parameters
    ----------
    rate : ndarray
        R = sum(w d), for weights w and counts d.
    variance : ndarray
        V = sum(w^2 d).
    largest_weight : ndarray
        u = max(w).

    Returns
    -------
    lower, upper : ndarray
        In the unit of `rate`.

    References
    ----------
    Fay and Feuer (1997), Stat Med 16:791-801.

    Examples
    --------
    With every weight 1, these are the exact Poisson limits of a count:

    >>> np.round(gamma_limits(np.array(10.0), np.array(10.0), np.array(1.0)), 2)
    array([ 4.8 , 18.39])
    """

    def quantile(mean: Floats, spread: Floats, probability: float) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            # The inverse is slow, and most small places and rare causes have the same few shapes.
            shapes, which = np.unique(mean**2 / spread, return_inverse=True)
            return np.asarray(gammaincinv(shapes, probability)[which] * spread / mean)

    lower = np.where(rate == 0, 0.0, quantile(rate, variance, TAIL))
    return lower, quantile(rate + largest_weight, variance + largest_weight**2, 1 - TAIL)


def dobson_limits(
    rate: Floats, variance: Floats, events: Floats, z: float = Z_95
) -> tuple[Floats, Floats]:
    """Dobson's confidence interval of a standardised rate: R + (L - O) sqrt(V / O).

    L is Byar's approximation to each Poisson limit of O.

    Parameters
    ----------
    rate, variance : ndarray
        R and V, as in `gamma_limits`.
    events : ndarray
        O = sum(d), unweighted.
    z : float, optional
        The normal quantile, by default for 95%.

    Returns
    -------
    lower, upper : ndarray
        In the unit of `rate`. NaN under 10 events.

    References
    ----------
    Dobson et al. (1991), Stat Med 10:457-62, doi:10.1002/sim.4780100317.

    Examples
    --------
    >>> np.round(dobson_limits(np.array(100.0), np.array(100.0), np.array(100.0)), 1)
    array([ 81.4, 121.6])
    """
    # Redistributed deaths that add up to 10 may fall short of it by rounding.
    count = np.where(events >= DOBSON_MIN_EVENTS - 1e-9, events, np.nan)
    count_lower = count * (1 - 1 / (9 * count) - z / (3 * np.sqrt(count))) ** 3
    count_upper = (count + 1) * (1 - 1 / (9 * (count + 1)) + z / (3 * np.sqrt(count + 1))) ** 3
    scale = np.sqrt(variance / count)
    return np.maximum(rate + scale * (count_lower - count), 0), rate + scale * (count_upper - count)

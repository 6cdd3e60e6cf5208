"""Fills the cells of a table of causes by age that were left blank, from its two margins."""

import numpy as np

from burden.reading.arrays import Floats, Integers

_ROUNDS = 200


def fill_withheld(counts: Floats, by_cause: Floats, by_age: Floats, chapters: Integers) -> Floats:
    """The deaths to add to each cell, by iterative proportional fitting.

    `counts` is [cause, age], NaN where blank. `by_cause` and `by_age` are the deaths that each
    margin has beyond them. They go to blank cells, at the ages at which the cause's chapter kills,
    so that no one dies of birth at 80. Each cause gets exactly its deaths; the ages come as close
    as that allows.
    """
    shown = np.nan_to_num(counts)
    patterns = np.array([shown[chapters == at].sum(axis=0) for at in range(chapters.max() + 1)])
    shares = patterns / np.maximum(patterns.sum(axis=1, keepdims=True), 1)
    # A cell is blank because it is small, however many the chapter would put there.
    likely = np.minimum(shares[chapters] * (shown.sum(axis=1) + by_cause)[:, np.newaxis], 1)
    is_open = np.isnan(counts) & (by_age > 0)
    added = np.zeros(counts.shape)
    for weights in (is_open * likely, is_open, by_age > 0):
        added = np.where(added.sum(axis=1, keepdims=True) > 0, added, weights)
    for _ in range(_ROUNDS):
        added *= by_age / np.maximum(added.sum(axis=0), 1e-300)
        added *= (by_cause / np.maximum(added.sum(axis=1), 1e-300))[:, np.newaxis]
    return added

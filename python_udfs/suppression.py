"""Chooses the cells of a table to hide, so that no hidden count follows from those that are shown.

A table is a vector of cells and a sparse matrix of `lines`. Each line is one sum: +1 at a total
and -1 at each of its parts, so that `lines @ counts` is zero.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU, splu
from threadpoolctl import threadpool_limits

from python_udfs.types import Flags, Floats, Integers

# Counts that were spread pro rata carry rounding error.
_NEGLIGIBLE = 1e-9
_MOVES = 1e-5
_RIDGE = 1e-11
_MOST_REFINEMENTS = 500
_LONG_SUM = 600
# Fewer sums than this are factorised at once.
_MANY_SUMS = 20_000
# An order of elimination serves until this share of the sums is new to it.
_NEW_SUMS = 0.02
_FEWEST_FIRST = "MMD_AT_PLUS_A"
_MOST_ITERATIONS = 10_000
# A change that breaks the sums by no more than this is as free as the factorised ones are.
_KEPT_WITHIN = 1e-12


def is_positive(counts: Floats) -> Flags:
    """Which counts are above zero by more than rounding error.

    Parameters
    ----------
    counts : ndarray
        They may be fractional.

    Returns
    -------
    ndarray of bool
    """
    return counts > _NEGLIGIBLE


def is_small(counts: Floats, threshold: float) -> Flags:
    """Which counts are above zero and under the threshold, rounding error aside.

    Parameters
    ----------
    counts : ndarray
        They may be fractional.
    threshold : float
        The least count that may be shown.

    Returns
    -------
    ndarray of bool
    """
    return is_positive(counts) & (counts < threshold - _NEGLIGIBLE)


def _factorised(gram: sparse.csc_array, ordering: str) -> SuperLU:
    # The factors are so sparse that blocks of columns only cost time.
    return splu(
        gram.tocsc(),
        ordering,
        diag_pivot_thresh=0,
        relax=1,
        panel_size=4,
        options={"SymmetricMode": True},
    )


def _project_by_iteration(sums: sparse.csr_array, changes: Floats) -> tuple[Floats, Floats] | None:
    """As `_project`, by conjugate gradients; None unless the result is seen to keep every sum."""
    lengths = np.sqrt(sums.multiply(sums).sum(axis=1))
    scaled = sparse.csr_array(sparse.diags_array(1 / lengths) @ sums)
    across = scaled.T.tocsr()
    free, multiples = changes.T.copy(), np.zeros((changes.shape[1], len(lengths)))
    for change, multiple in zip(free, multiples, strict=True):
        direction, before = np.zeros(len(lengths)), np.inf
        for _ in range(_MOST_ITERATIONS):
            broken = scaled @ change
            if np.abs(broken).max() < _KEPT_WITHIN:
                break
            size = broken @ broken
            direction, before = broken + size / before * direction, size
            step = across @ direction
            length = size / (step @ step)
            change -= length * step
            multiple += length * direction
        else:
            return None
    return free.T, (multiples / lengths).T


def _project(
    lines: sparse.csr_array, unknown: Flags, changes: Floats, turns: Integers | None = None
) -> tuple[Floats, Floats]:
    """Splits `changes` (unknown cells, n) into what keeps every sum, and multiples of the lines.

    `turns` is each line's place in an earlier elimination, or -1, and is updated. The search for an
    order is over half the cost, and one round of an audit differs little from the last.
    """
    sums = lines[:, np.flatnonzero(unknown)]
    used = np.flatnonzero(np.diff(sums.indptr))
    sums, multiples = sums[used], np.zeros((lines.shape[0], changes.shape[1]))
    if not len(used):
        return changes, multiples
    # Each grouping is one more dimension of the table, and fills the factors in.
    if len(used) > _MANY_SUMS and (found := _project_by_iteration(sums, changes)):
        changes, multiples[used] = found
        return changes, multiples
    # Sums repeat each other. The ridge lets them be factorised, and repeating undoes its bias.
    gram = sums @ sums.T
    gram = (gram + _RIDGE * sparse.diags_array(gram.diagonal())).tocsc()
    order = None
    if turns is not None and (turns[used] < 0).mean() < _NEW_SUMS:
        order = np.argsort(turns[used], kind="stable")
    elif (is_long := np.diff(gram.indptr) > _LONG_SUM).any() and not is_long.all():
        # Totals over many places make the search for an order slow, and belong last anyway.
        short = np.flatnonzero(~is_long)
        places = _factorised(gram[short][:, short], _FEWEST_FIRST).perm_c
        order = np.r_[short[np.argsort(places)], np.flatnonzero(is_long)]
    if order is not None:
        gram, sums, used = gram[order][:, order], sums[order], used[order]
    factors = _factorised(gram, _FEWEST_FIRST if order is None else "NATURAL")
    if turns is not None and (turns[used] < 0).mean() >= _NEW_SUMS:
        turns[:] = -1
        turns[used] = factors.perm_c
    for _ in range(_MOST_REFINEMENTS):
        more = factors.solve(sums @ changes)
        multiples[used] += more
        step = sums.T @ more
        changes = changes - step
        if np.abs(step).max() < _NEGLIGIBLE:
            return changes, multiples
    raise ArithmeticError("The audit of suppressed cells did not converge.")


def free_changes(lines: sparse.csr_array, unknown: Flags) -> Floats:
    """Two random changes to the unknown cells that keep every sum.

    They are projections onto the null space, so together they move all that any change can move.

    Parameters
    ----------
    lines : csr_array, shape (sums, cells)
        The sums that a reader knows.
    unknown : ndarray of bool, shape (cells,)
        The cells that may change.

    Returns
    -------
    ndarray, shape (cells, 2)
        0 at the known cells.
    """
    return _free_changes(lines, unknown)


def _free_changes(lines: sparse.csr_array, unknown: Flags, turns: Integers | None = None) -> Floats:
    random = np.random.default_rng(0).standard_normal((unknown.sum(), 2))
    changes = np.zeros((len(unknown), 2))
    changes[unknown] = _project(lines, unknown, random, turns)[0]
    return changes


def part_played(lines: sparse.csr_array, unknown: Flags, exposed: Flags) -> Floats:
    """How much of each sum goes into the combinations that give some cells away.

    Parameters
    ----------
    lines : csr_array, shape (sums, cells)
        The sums that a reader knows.
    unknown, exposed : ndarray of bool, shape (cells,)
        The hidden cells, and those of them that are `determined`.

    Returns
    -------
    ndarray, shape (sums,)
        On an arbitrary scale, and near 0 for a sum that plays no part.
    """
    random = np.random.default_rng(0).standard_normal((unknown.sum(), 2))
    multiples = _project(lines, unknown, random * exposed[unknown, None])[1]
    return np.asarray(np.abs(multiples).max(axis=1))


def is_still(changes: Floats) -> Flags:
    """Which cells, or weighted sums of cells, no free change can move.

    Parameters
    ----------
    changes : ndarray, shape (rows, 2)
        From `free_changes`, or weighted sums of its rows.

    Returns
    -------
    ndarray of bool, shape (rows,)
        True where both changes are rounding error.
    """
    still: Flags = np.abs(changes).max(axis=1) < _MOVES
    return still


def determined(lines: sparse.csr_array, unknown: Flags) -> Flags:
    """The unknown cells that some combination of the sums gives away.

    A cell is safe if and only if a change to the unknown cells can move it and keep every sum.

    Parameters
    ----------
    lines : csr_array, shape (sums, cells)
        The sums that a reader knows.
    unknown : ndarray of bool, shape (cells,)
        The hidden cells.

    Returns
    -------
    ndarray of bool, shape (cells,)

    Examples
    --------
    >>> total_of_two = sparse.csr_array([[1.0, -1, -1]])
    >>> determined(total_of_two, np.array([False, True, False]))
    array([False,  True, False])
    >>> determined(total_of_two, np.array([False, True, True]))
    array([False, False, False])
    """
    return unknown & is_still(free_changes(lines, unknown))


def _smallest_candidates(members: sparse.csr_array, counts: Floats, candidates: Flags) -> Flags:
    """The smallest candidate cell in each row of `members`, where it has one."""
    row, cell = members.nonzero()
    row, cell = row[candidates[cell]], cell[candidates[cell]]
    order = np.lexsort((cell, counts[cell], row))
    _, first = np.unique(row[order], return_index=True)
    chosen = np.zeros_like(candidates)
    chosen[cell[order][first]] = True
    return chosen


def _mend_lines(lines: sparse.csr_array, counts: Floats, hidden: Flags, threshold: float) -> Flags:
    """A further cell for each sum with one hidden cell, or whose hidden parts are few together."""
    members, positive = abs(lines), is_positive(counts)
    unknown = hidden & positive
    shows_total = (lines > 0) @ hidden == 0
    is_exposed = (members @ unknown == 1) | (
        shows_total & is_small(members @ (counts * unknown), threshold)
    )
    return _smallest_candidates(members[np.flatnonzero(is_exposed)], counts, positive & ~hidden)


def nearest_cover(lines: sparse.csr_array, counts: Floats, exposed: Flags, spare: Flags) -> Flags:
    """Cells to hide next: the smallest positive spare one among those nearest to each exposed one.

    Parameters
    ----------
    lines : csr_array, shape (sums, cells)
        Two cells are neighbours if they share a sum.
    counts : ndarray, shape (cells,)
        The table.
    exposed, spare : ndarray of bool, shape (cells,)
        The cells that need cover, and those that may give it.

    Returns
    -------
    ndarray of bool, shape (cells,)
    """
    members, near = abs(lines), exposed
    chosen = np.zeros_like(exposed)
    while near.any() and not chosen.any():
        neighbours = members.T.tocsr()[np.flatnonzero(near)] @ members
        chosen = _smallest_candidates(neighbours, counts, is_positive(counts) & spare)
        wider = near | (neighbours.sum(axis=0) > 0)
        if not chosen.any() and (wider == near).all():
            raise ArithmeticError("The table's totals are not the sums of their parts.")
        near = wider
    return chosen


def cells_to_hide(
    lines: sparse.csr_array, measures: Floats, threshold: float, hidden: Flags
) -> Flags:
    """Primary and complementary suppression: the small cells, and others to cover them.

    Zeros are taken to be known, so they cover nothing. Cells are only ever added, and a table with
    every positive cell hidden gives nothing away, so this ends. It is greedy, and not minimal.

    Parameters
    ----------
    lines : csr_array, shape (sums, cells)
        The table's totals.
    measures : ndarray, shape (measures, cells)
        Counts that are shown or hidden together.
    threshold : float
        The least count that may be shown.
    hidden : ndarray of bool, shape (cells,)
        The cells that are hidden already.

    Returns
    -------
    ndarray of bool, shape (cells,)
        All cells to hide, those included.

    Examples
    --------
    >>> total_of_three = sparse.csr_array([[1.0, -1, -1, -1]])
    >>> cells_to_hide(total_of_three, np.array([[52.0, 2, 20, 30]]), 10, np.zeros(4, bool))
    array([False,  True,  True, False])
    """
    hidden = hidden | is_small(measures, threshold).any(axis=0)
    # No sum joins two years, and an audit of one need not be repeated for another's sake.
    _, table_of = connected_components(sparse.block_array([[None, lines.T], [lines, None]]))
    of_cell, of_line = np.split(table_of, [len(hidden)])
    # On a busy machine BLAS's own threads wait for each other at every step, for minutes.
    with threadpool_limits(1, "blas"):
        for table in np.unique(of_line):
            cells = np.flatnonzero(of_cell == table)
            sums = lines[np.flatnonzero(of_line == table)][:, cells]
            hidden[cells] = _with_cover(sums, measures[:, cells], threshold, hidden[cells])
    return hidden


def _with_cover(
    lines: sparse.csr_array, measures: Floats, threshold: float, hidden: Flags
) -> Flags:
    turns = np.full((len(measures), lines.shape[0]), -1)
    while True:
        before = hidden.sum()
        for counts in measures:
            hidden |= _mend_lines(lines, counts, hidden, threshold)
        if hidden.sum() > before:
            continue
        for counts, own_turns in zip(measures, turns, strict=True):
            unknown = hidden & is_positive(counts)
            exposed = unknown & is_still(_free_changes(lines, unknown, own_turns))
            hidden |= nearest_cover(lines, counts, exposed, ~hidden)
        if hidden.sum() == before:
            return hidden


def sums_to_hide(
    known: sparse.csr_array,
    sums: sparse.csr_array,
    lines_of_sums: sparse.csr_array,
    counts: Floats,
    unknown: Flags,
    secret: Flags,
    threshold: float,
) -> Flags:
    """Which further sums of a table must be hidden, where its own cells are already chosen.

    A sum tells the total of its hidden cells. Small such totals are hidden, and then others until
    neither those nor any secret cell can be worked out. With all hidden nothing can, so this ends.

    Parameters
    ----------
    known : csr_array, shape (equations, cells)
        What a reader knows without the sums. It gives no secret away.
    sums : csr_array, shape (sums, cells)
        1 at the cells of each.
    lines_of_sums : csr_array, shape (totals, sums)
        How the sums add up among themselves.
    counts : ndarray, shape (cells,)
        The table.
    unknown, secret : ndarray of bool, shape (cells,)
        The hidden cells, and those of them that must stay so.
    threshold : float
        The least count that may be shown.

    Returns
    -------
    ndarray of bool, shape (sums,)

    Examples
    --------
    The first sum has two hidden years, and the second would give away its only one:

    >>> years = sparse.csr_array([[1.0, 1, 0, 0], [0, 0, 1, 1]])
    >>> hidden, none = np.array([True, True, True, False]), sparse.csr_array((0, 4))
    >>> sums_to_hide(none, years, none[:, :2], np.array([3.0, 4, 8, 9]), hidden, hidden, 5)
    array([False,  True])
    """
    told, cells = sums @ (counts * unknown), len(counts)
    small = is_small(told, threshold)
    hidden: Flags = small | (sums @ (unknown & is_positive(counts)).astype(int) == 1)
    joint = sparse.block_array([[known, None], [-sums, sparse.eye_array(len(told))]], format="csr")
    # A sum is nearest to its own cells, and next to the other sums of its totals.
    among = sparse.hstack([sparse.csr_array((lines_of_sums.shape[0], cells)), lines_of_sums])
    near = sparse.vstack([joint[known.shape[0] :], among], format="csr")
    with threadpool_limits(1, "blas"):
        while (spare := is_positive(told) & ~hidden).any():
            if not (more := _mend_lines(lines_of_sums, told, hidden, threshold)).any():
                exposed = determined(joint, np.r_[unknown, hidden]) & np.r_[secret, small]
                if not exposed.any():
                    break
                more = spare & (exposed[cells:] | (sums @ exposed[:cells] > 0))
                if not more.any():
                    more = _nearest_sums(near, told, exposed, spare)
            hidden |= more
    return hidden


def _nearest_sums(near: sparse.csr_array, told: Floats, exposed: Flags, spare: Flags) -> Flags:
    """As `nearest_cover`, or every spare sum if none is linked to what is exposed."""
    cells = len(exposed) - len(told)
    padded = np.r_[np.zeros(cells), told], exposed, np.r_[np.zeros(cells, bool), spare]
    try:
        return nearest_cover(near, *padded)[cells:]
    except ArithmeticError:
        return spare

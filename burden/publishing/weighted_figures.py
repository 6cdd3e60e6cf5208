"""Finds the totals that weigh hidden deaths unequally, and so could be solved for them.

A total of attributable deaths is a second equation beside the total of deaths wherever its hidden
parts have different fractions. So are averted deaths, YLL and deaths as registered. The reader is
taken to know each hidden cell's weight.
"""

from collections.abc import Mapping

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from scipy import sparse

from burden.publishing.hidden_cells import columns
from python_udfs.disclosure import Cover, figures_to_withhold
from python_udfs.runtime.partitions import in_order
from python_udfs.types import Integers

# The audit gets a stand-in for each weight, equal where the weights are equal and far apart where
# they are not: exact figures give away as much by a slight difference as by a large one.
_SHARED = """
    create or replace temp macro stand_in(weight) as if(
        abs(weight) > 1e-12,
        1 + hash(sign(weight), round(ln(abs(weight) + 1e-300), 8)) % 99991 / 1e4,
        0
    );

    -- Few bands are audited one by one. With many, a figure is audited for all ages together.
    create or replace temp table audited_layers as
    from age_layers where if((select max(layer) > 2 from age_layers), layer > 2, layer = 0);

    create or replace temp view risk_rows as
    select
        'attributable' as kind, risk as label, location, year, sex, cause,
        attributable_deaths as amount, paf as fraction
    from attributable_burden
    union all
    select 'averted', scenario || ' ' || risk, location, year, sex, cause, deaths_averted, pif
    from scenario_impact;

    create or replace temp table withheld as
    select * exclude (amount, fraction) from risk_rows limit 0;

    create or replace temp table figures (
        year integer, figure bigint, kind varchar, label varchar, cell bigint
    );
"""

# Two cells' mean weights also differ by their ages, which tells nothing, since a reader must then
# solve for those too. So a cell's weight is its mean ratio to other places, band by band, carried
# to the band with most deaths. The first and last bands differ a little everywhere, and count only
# for want of others. A layer of one band is exact.
_BY_AGE = """
    create or replace temp table weights_by_age as
    with recursive
    sets as (
        select risk as member, risk from risks where is_leaf
        union all
        select member, parent from sets inner join risks using (risk) where parent is not null
    ),
    weights as (
        select
            'attributable' as kind, sets.risk as label, year, sex, cause, cause as scope, location,
            age_start, 1 - product(1 - paf) as weight
        from paf inner join sets on paf.risk = sets.member
        group by all
        union all
        select 'yll', '', year, sex, cause, '', location, age_start, yll / deaths
        from leaf_deaths
        where yll is not null
    ),
    usual as (
        select kind, label, year, sex, scope, age_start, quantile_disc(weight, 0.5) as usual
        from weights
        where weight != 0
        group by all
    ),
    bands as (
        select
            age_start, sum(deaths) as band_deaths,
            age_start in (min(age_start) over (), max(age_start) over ()) as is_outer
        from leaf_deaths
        group by age_start
    ),
    of_layers as (
        select
            kind, label, year, sex, scope, layer,
            arg_max(usual, (band_deaths, age_start)) as usual
        from usual inner join audited_layers using (age_start) inner join bands using (age_start)
        group by all
    ),
    ratios as (
        select
            kind, label, year, cell, layer,
            coalesce(
                avg(weight / usual) filter (where layer > 0 or not is_outer),
                avg(weight / usual) filter (where kind != 'yll')
            ) as ratio
        from weights
        inner join hidden_rates using (location, year, sex, cause)
        inner join usual using (kind, label, year, sex, scope, age_start)
        inner join audited_layers using (age_start)
        inner join bands using (age_start)
        group by all
    ),
    of_leaves as (select kind, label, year, cell, avg(ratio) as ratio from ratios group by all),
    leaves as (
        select *, unnest([cause, '']) as scope
        from hidden_rates
        where (year, cell) in (select (year, leaf) from cell_leaves)
    )
    select
        kind, label, year, cell as leaf, layer,
        stand_in(coalesce(ratios.ratio, of_leaves.ratio, 1) * usual) as weight
    from leaves
    inner join of_layers using (year, sex, scope)
    left join ratios using (kind, label, year, cell, layer)
    left join of_leaves using (kind, label, year, cell);

    -- The mean age at death in a wide first band differs by place, and with it the years lost.
    -- Among many bands that counts only in a total whose hidden parts have no other band.
    create or replace temp table first_band_weights as
    select year, leaf, 0 as layer, stand_in(sum(yll) / sum(deaths)) as first_band_weight
    from leaf_deaths
    group by year, leaf
    having max(age_start) = (select min(age_start) from leaf_deaths)
"""

# A cell's rates, with its share of those of both sexes and wider places, are about seven equations
# in its deaths by age, and each risk or scenario adds as many. Where they outnumber a cause's bands
# they can be solved. So can a wider cause's, less the rows shown within it, if that leaves one.
_EQUATIONS = 7
_SOLVABLE = f"""
    insert into withheld
    with
    parts as (
        from risk_rows semi join hidden_ages using (location, year, sex, cause)
        where amount != 0 and cause in (select cause from causes where is_leaf)
    ),
    bands as (select cause, count(distinct age_start) as bands from leaf_deaths group by cause),
    own as (
        from parts inner join bands using (cause)
        qualify bands <= {_EQUATIONS} * (
            1 + count(distinct round(amount, 9)) over (partition by location, year, sex, cause)
        )
    ),
    missing as (
        from own
        union
        from parts
        semi join hidden_rates using (location, year, sex, cause)
        inner join bands using (cause)
    ),
    alone as (
        from missing inner join cause_lineage using (cause)
        qualify count(*) over (partition by kind, label, location, year, sex, ancestor) = 1
    )
    select kind, label, location, year, sex, ancestor
    from alone anti join hidden_deaths using (location, year, sex, cause)
    where (select max(layer) <= 2 from age_layers)
    qualify bands <= {_EQUATIONS} * (
        1 + count(distinct round(amount, 9))
            over (partition by location, year, sex, cause, ancestor)
    )
"""

# The share of a cell's deaths that redistribution brought is not published. It shows where a shown
# cause of the same place and sex has the same share, or where all causes got the same.
_MOVED = """
    create or replace temp table moved as
    with shares as (
        select
            location, year, sex, cause, cell, layer,
            coalesce(hides_deaths or layer > 0 and has_few_bands, false) as is_hidden,
            sum(deaths - deaths_reported) as moved, moved / nullif(sum(deaths), 0) as share
        from (select * exclude (deaths_reported) from cells)
        inner join mortality using (location, year, sex, cause)
        inner join audited_layers using (age_start)
        left join (
            select year, cell, hides_deaths, has_few_bands from chosen_cells
        ) using (year, cell)
        group by location, year, sex, cause, cell, layer, is_hidden
    ),
    pro_rata as (
        select location, year, sex, sum(deaths - deaths_reported) / sum(deaths) as share
        from mortality
        where cause != 'ill_defined'
        group by all
    )
    select
        shares.*,
        stand_in(shares.share) as weight,
        layer > 0
        or shares.share is null
        or abs(shares.share - pro_rata.share) < 1e-9
        or bool_or(not is_hidden) over (partition by location, year, sex, weight) as is_known
    from shares
    left join pro_rata using (location, year, sex)
    where abs(moved) > 1e-9
"""

# A figure is a kind, a label and a cell. Its sums are told apart by `layer` and `of_yll`.
_TERMS = """
    create or replace temp table terms as
    with
    shown as materialized (from cells anti join hidden_rates using (year, cell) where year = $year),
    links as materialized (from cell_leaves where year = $year),
    by_age as materialized (from weights_by_age where year = $year),
    risk_figures as materialized (
        select kind, label, year, cell
        from risk_rows
        inner join shown using (location, year, sex, cause)
        anti join withheld using (kind, label, location, year, sex, cause)
        where amount is not null
    ),
    risk_weights as materialized (
        from by_age where kind = 'attributable'
        union all by name
        select kind, label, year, cell as leaf, layer, stand_in(fraction) as weight
        from risk_rows
        inner join hidden_rates using (location, year, sex, cause)
        cross join (select distinct layer from audited_layers)
        where kind = 'averted' and year = $year
    ),
    risk_terms as materialized (
        select kind, label, cell, layer, leaf, weight
        from risk_weights
        inner join links using (leaf)
        semi join risk_figures using (kind, label, cell)
    ),
    yll as (from by_age where kind = 'yll'),
    moved_now as materialized (from moved where year = $year),
    with_gaps as materialized (
        select cell from shown where cause != 'all_causes'
        union all
        -- Deaths as registered and after redistribution have the same total, even if it is hidden.
        select cell from cells semi join moved_now using (location, year, sex)
        where cause = 'all_causes'
    ),
    gaps as (
        select 'reported' as kind, '' as label, links.cell, layer, leaf, weight, is_known
        from links
        semi join with_gaps using (cell)
        inner join moved_now on links.leaf = moved_now.cell
        where is_hidden
    ),
    all_terms as (
        select *, false as of_yll from risk_terms
        union all by name
        select risk_terms.* replace (risk_terms.weight * yll.weight as weight), true as of_yll
        from risk_terms inner join yll using (leaf, layer)
        window figure as (partition by risk_terms.kind, risk_terms.label, cell, layer)
        qualify min(yll.weight) over figure < max(yll.weight) over figure
        union all by name
        select
            kind, label, cell, layer, leaf, true as of_yll,
            if(
                bool_and(first_band_weight is not null) over (partition by cell),
                first_band_weight,
                weight
            ) as weight
        from yll
        left join first_band_weights using (year, leaf, layer)
        inner join links using (leaf)
        semi join (from shown where cause != 'sdg_3_4_1') using (cell)
        union all by name
        select * exclude (is_known), false as of_yll
        from gaps
        qualify bool_and(is_known) over (partition by cell, layer)
    )
    select
        *,
        dense_rank() over (order by kind, label, cell) as figure,
        dense_rank() over (order by kind, label, cell, layer, of_yll) - 1 as sum
    from all_terms
    where weight != 0
"""

# Where the gap between the two counts is itself the leak, it goes for every cause of the place and
# sex: its total is the hidden ill-defined deaths, or tells the hidden causes apart. Corrected
# deaths are a second sum of the counts, so there it goes wherever a cell or a part of it hides any.
_VEILED = """
    create or replace temp table veiled as
    with strata as (
        select location, year, sex from withheld where kind = 'reported' and cause = 'all_causes'
        union
        select location, year, sex
        from moved
        where is_hidden
        group by all
        having bool_or(moved < 0) and bool_and(is_known)
    ),
    leaves as (
        select year, cell as leaf
        from moved semi join strata using (location, year, sex)
        where cause != 'ill_defined'
        union
        select year, cell as leaf
        from hidden_ages
        semi join (from mortality where death_weight != 1) using (year)
    )
    select location, year, sex, cause from withheld where kind = 'reported'
    union
    select location, year, sex, cause
    from cells semi join (from cell_leaves semi join leaves using (year, leaf)) using (year, cell)
"""


# A year, its cover, its weighted sums, and the figure that makes each known.
_Audit = tuple[int, Cover, sparse.csr_array, Integers]


def _audit_of(connection: DuckDBPyConnection, year: int, cover: Cover) -> _Audit:
    connection.execute(_TERMS, {"year": year})
    connection.execute(
        "insert into figures select distinct ?, figure, kind, label, cell from terms", [year]
    )
    row, figure, layer, leaf, weight = columns(
        connection, "select sum, figure, layer, leaf, weight from terms"
    )
    figure_of = np.zeros(row.max(initial=-1) + 1, int)
    figure_of[row] = figure
    at = row, np.ravel_multi_index((layer, leaf), cover.hidden.shape)
    sums = sparse.csr_array((weight, at), shape=(len(figure_of), cover.hidden.size))
    return year, cover, sums, figure_of


def _audited(audit: _Audit) -> tuple[int, Integers, sparse.csr_array]:
    """The year, its figures that fail, and its sums that stay."""
    year, cover, sums, figure_of = audit
    failed = figures_to_withhold(cover, sums, figure_of)
    return year, failed, sums[np.flatnonzero(~np.isin(figure_of, failed))]


def find_withheld_figures(
    connection: DuckDBPyConnection, covers: Mapping[int, Cover]
) -> dict[int, sparse.csr_array]:
    """Makes the temporary tables `withheld`, of figures, and `veiled`, of cells as registered.

    Returns each year's weighted sums that stay published.
    """
    published = {}
    for statement in (_SHARED, _BY_AGE, _SOLVABLE, _MOVED):
        connection.execute(statement)
    audits = (_audit_of(connection, *one) for one in covers.items() if one[1].secret.any())
    for year, failed, sums in in_order(_audited, audits):
        published[year] = sums
        connection.register("failed", pa.table({"figure": failed}))
        connection.execute(
            """
            insert into withheld
            select distinct kind, label, location, year, sex, cause
            from figures semi join failed using (figure) inner join cells using (year, cell)
            where year = $year
            """,
            {"year": year},
        )
    connection.execute(_VEILED)
    return published

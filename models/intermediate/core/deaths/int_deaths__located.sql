-- Every death in a leaf place, a sex and a death band. Those of unknown age, sex or place are
-- spread over the cells that they could belong to, by the first of five weights that is not all
-- zero.
with known as (
    select * exclude (is_located) from {{ ref('int_deaths__coded') }}
    where is_located
),

candidates as (
    select
        *,
        cause || '/' || coalesce(garbage_group, '') as coded_as
    from {{ ref('int_deaths__candidate_cells') }}
),

top_population as (
    select
        leaves.top_location,
        cells.year,
        cells.sex,
        bands.age_start,
        sum(cells.population * bands.share_of_band) as population,
        sum(sum(cells.population * bands.share_of_band))
            over (partition by leaves.top_location, cells.sex, bands.age_start)
            as population_all_years
    from {{ ref('int_population__cells') }} as cells
    inner join {{ ref('int_locations__years') }} as leaves using (location, year)
    inner join {{ ref('int_ages__death_bands') }} as bands on cells.age_start = bands.band_start
    where leaves.is_observed
    group by leaves.top_location, cells.year, cells.sex, bands.age_start
),

in_cell as (
    select
        * exclude (cause, garbage_group),
        cause || '/' || coalesce(garbage_group, '') as coded_as
    from known
),

in_top as (
    select
        leaves.top_location,
        in_cell.* exclude (location, deaths),
        sum(in_cell.deaths) as deaths
    from in_cell
    inner join {{ ref('int_locations__leaves') }} as leaves using (location)
    group by all
),

in_top_all_years as (
    select
        * exclude (year, deaths),
        sum(deaths) as deaths
    from in_top
    group by all
),

all_causes_in_cell as (
    select
        * exclude (coded_as, deaths),
        sum(deaths) as deaths
    from in_cell
    group by all
),

-- The first weight is apart, since it serves most rows and is zero in most of their cells.
by_cause as (
    select
        candidates.* replace (
            candidates.deaths * (
                in_cell.deaths / sum(in_cell.deaths) over (partition by candidates.unlocated_row)
            ) as deaths
        )
    from candidates
    inner join in_cell using (location, year, sex, age_start, coded_as)
    where in_cell.deaths > 0
),

weighted as (
    select
        candidates.*,
        coalesce(in_top.deaths, 0) * candidates.population / top_population.population as by_rate,
        coalesce(in_top_all_years.deaths, 0) * candidates.population
        / top_population.population_all_years as by_lasting_rate,
        coalesce(all_causes_in_cell.deaths, 0) as by_all_causes
    from candidates
    anti join by_cause using (unlocated_row)
    inner join top_population using (top_location, year, sex, age_start)
    left join in_top using (top_location, year, sex, age_start, coded_as)
    left join in_top_all_years using (top_location, sex, age_start, coded_as)
    left join all_causes_in_cell using (location, year, sex, age_start)
),

by_others as (
    select
        * replace (
            deaths * coalesce(
                by_rate / nullif(sum(by_rate) over same_row, 0),
                by_lasting_rate / nullif(sum(by_lasting_rate) over same_row, 0),
                by_all_causes / nullif(sum(by_all_causes) over same_row, 0),
                population / sum(population) over same_row
            ) as deaths
        )
    from weighted
    window same_row as (partition by unlocated_row)
)

select
    location,
    year,
    sex,
    age_start,
    cause,
    garbage_group,
    sum(deaths) as deaths
from (
    from known
    union all by name
    from by_cause
    union all by name
    from by_others
)
where deaths > 0
group by all

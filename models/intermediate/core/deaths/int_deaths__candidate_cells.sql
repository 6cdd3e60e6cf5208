{{ config(materialized='view') }}
-- For each row with an unknown age, sex or place: the populated cells that it could belong to.
with unlocated as (
    select
        *,
        rowid as unlocated_row
    from {{ ref('int_deaths__coded') }}
    where not is_located
),

cells as (
    select
        cells.location,
        leaves.top_location,
        cells.year,
        cells.sex,
        bands.age_start,
        bands.age_end,
        cells.population * bands.share_of_band as population
    from {{ ref('int_population__cells') }} as cells
    inner join {{ ref('int_locations__leaves') }} as leaves using (location)
    inner join {{ ref('int_ages__death_bands') }} as bands on cells.age_start = bands.band_start
    where cells.population > 0
),

-- Each cell under every way of filing a death that could mean it, so that the join is on equality.
filings as (
    select
        cells.*,
        places.total as filed_location,
        filed_sexes.sex as filed_sex,
        filed_ages.age_start as filed_age_start
    from cells
    inner join {{ ref('int_locations__membership') }} as places using (location)
    cross join unnest([cells.sex, 'unknown']) as filed_sexes (sex)
    cross join unnest([cells.age_start, null]) as filed_ages (age_start)
),

candidates as materialized (
    select
        unlocated.unlocated_row,
        unlocated.cause,
        unlocated.garbage_group,
        unlocated.deaths,
        filings.location,
        filings.top_location,
        filings.year,
        filings.sex,
        filings.age_start,
        filings.population,
        {{ is_possible('causes', 'filings') }} as is_possible
    from unlocated
    inner join filings
        on
            unlocated.location = filings.filed_location
            and unlocated.year = filings.year
            and unlocated.sex = filings.filed_sex
            and unlocated.age_start is not distinct from filings.filed_age_start
    inner join {{ ref('int_causes__leaves') }} as causes using (cause)
)

select * exclude (is_possible) from candidates
-- A death that is impossible as filed still has to go somewhere.
where is_possible or unlocated_row not in (select unlocated_row from candidates where is_possible)

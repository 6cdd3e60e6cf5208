with weights as (
    select * from {{ ref('int_rates__weights') }}
),

totals as (
    select
        cells.location,
        cells.year,
        cells.sex,
        cells.cause,
        cells.measure,
        sum(cells.value) as value,
        sum(cells.value * weights.asr_per_100k) as asr
    from {{ ref('int_health_loss__rollup') }} as cells
    inner join weights using (location, year, sex, age_start)
    group by all
),

strata as (
    select
        location,
        year,
        sex,
        covered.measure,
        sum(weights.population) as population,
        any_value(weights.crude_per_100k) as crude_weight,
        coalesce(max(weights.asr_per_100k) > 0, false) as has_standard,
        bool_or(weights.asr_per_100k is null) as has_empty_band
    from {{ ref('int_health_loss__strata') }} as covered
    inner join weights using (location, year, sex)
    group by all
)

select
    strata.location,
    strata.year,
    strata.sex,
    causes.cause,
    strata.measure,
    strata.population,
    coalesce(totals.value, 0) as value,
    coalesce(totals.value, 0) * strata.crude_weight as crude_rate_per_100k,
    if(strata.has_standard, coalesce(totals.asr, 0), null) as asr_per_100k,
    nullif(concat_ws(
        ' ',
        case
            when not strata.has_standard then {{ note_no_standard() }}
            when strata.has_empty_band then {{ note_empty_band() }}
        end,
        causes.note
    ), '') as note
from strata
inner join {{ ref('int_health_loss__causes') }} as causes using (measure)
left join totals using (location, year, sex, cause, measure)

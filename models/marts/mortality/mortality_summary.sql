with weights as (
    select * from {{ ref('int_rates__weights') }}
),

assumed as (
    {{ notes_on_assumed_details() }}
),

overstating_band as (
    select * from {{ ref('int_ages__bands') }}
    where
        age_end is null and age_start < 80
        and (
            {{ setting('yll_life_table') }} = 'observed'
            or {{ setting('yll_open_band') }} = 'five_years'
        )
),

totals as (
    select
        deaths.location,
        deaths.year,
        deaths.sex,
        deaths.cause,
        sum(deaths.deaths_reported) as deaths_reported,
        sum(deaths.deaths) as deaths,
        sum(deaths.yll) as yll,
        sum(deaths.deaths * weights.asr_per_100k) as asr,
        sum(deaths.deaths * weights.asr_per_100k ** 2) as asr_variance,
        sum(deaths.yll * weights.asr_per_100k) as yll_asr
    from {{ ref('int_rollup__deaths') }} as deaths
    inner join weights using (location, year, sex, age_start)
    group by all
),

strata as (
    select
        location,
        year,
        sex,
        sum(population) as population,
        any_value(crude_per_100k) as crude_weight,
        max(asr_per_100k) as largest_weight,
        bool_or(asr_per_100k is null) as has_empty_band
    from weights
    semi join {{ ref('int_strata') }} using (location, year, sex)
    group by all
),

-- In an extract, a cause without deaths was left out rather than absent.
causes as (
    select
        cause,
        not {{ setting('covers_all_causes', 'boolean') }}
        and (not is_leaf or cause not in (select cause from totals where deaths_reported > 0))
            as may_be_partial
    from {{ ref('dim_causes') }}
    where {{ setting('covers_all_causes', 'boolean') }} or cause in (select cause from totals)
),

filled as (
    select
        strata.*,
        causes.*,
        coalesce(totals.deaths_reported, 0) as deaths_reported,
        coalesce(totals.deaths, 0) as deaths,
        if(totals.deaths > 0, totals.yll, 0) as yll,
        if(strata.largest_weight > 0, coalesce(totals.asr, 0), null) as asr,
        if(strata.largest_weight > 0, if(totals.deaths > 0, totals.yll_asr, 0), null) as yll_asr,
        coalesce(totals.asr_variance, 0) as asr_variance
    from strata
    cross join causes
    left join totals using (location, year, sex, cause)
),

with_limits as (
    select
        *,
        rate_limits(
            {{ setting('rate_limits') }}, asr, asr_variance, largest_weight, deaths
        ) as asr_limits,
        rate_limits(
            {{ setting('rate_limits') }},
            deaths * crude_weight,
            deaths * crude_weight ** 2,
            crude_weight,
            deaths
        ) as crude_limits
    from filled
)

select
    location,
    year,
    sex,
    cause,
    population,
    deaths_reported,
    deaths,
    yll,
    deaths * crude_weight as crude_rate_per_100k,
    crude_limits.lower as crude_rate_lower,
    crude_limits.upper as crude_rate_upper,
    asr as asr_per_100k,
    asr_limits.lower as asr_lower,
    asr_limits.upper as asr_upper,
    if(asr is null, null, sqrt(asr_variance)) as asr_se,
    yll * crude_weight as yll_rate_per_100k,
    yll_asr as yll_asr_per_100k,
    nullif(concat_ws(
        ' ',
        case
            when asr is null then {{ note_no_standard() }}
            when asr_limits.lower is null then 'No limits: Dobson''s method needs 10 deaths.'
        end,
        if(asr is not null and has_empty_band, {{ note_empty_band() }}, null),
        assumed_note,
        if(
            yll > 0 and exists (from overstating_band),
            'Years of life lost are overstated in an open band that starts before 80.',
            null
        ),
        if(yll is null, {{ note_no_life_table() }}, null),
        if(
            deaths > 2 * deaths_reported and deaths >= 1,
            'Most of these deaths were redistributed, and the limits leave that doubt out.',
            null
        ),
        if(may_be_partial, {{ note_extract() }}, null)
    ), '') as note
from with_limits
left join assumed using (location, year, sex)

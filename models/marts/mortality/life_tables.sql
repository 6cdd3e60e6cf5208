with assumed as (
    {{ notes_on_assumed_details() }}
),

bands as (
    select
        *,
        sum(population) over stratum as total_population,
        count(*) filter (where is_open) over stratum > 1 as has_merged_bands,
        bool_or(population = 0 and not is_open) over stratum as has_empty_band,
        max(if(age_end is null, age_start + life_expectancy, 0)) over stratum as last_age_at_death
    from {{ ref('int_life_tables__bands') }}
    left join assumed using (location, year, sex)
    window stratum as (partition by location, year, sex)
),

-- The sizes below are those at which Public Health England withholds a life expectancy.
noted as (
    select
        *,
        coalesce(no_table_reason, nullif(concat_ws(
            ' ',
            assumed_note,
            if(is_capped, 'The probability of dying is capped at 1.', null),
            if(
                has_merged_bands,
                'The open band has no deaths, so ages from ' || open_from || ' share one rate.',
                null
            ),
            if(has_empty_band, {{ note_empty_band() }}, null),
            if(last_age_at_death > 122, 'The open band has implausibly few deaths.', null),
            if(total_population <= 5000, 'Unreliable: 5,000 people or fewer.', null),
            if(
                coalesce(life_expectancy_upper - life_expectancy_lower > 20, true),
                'Unreliable: the limits are over 20 years apart.',
                null
            )
        ), '')) as note
    from bands
)

select
    location,
    year,
    sex,
    age_start,
    age_end,
    deaths,
    population,
    if(no_table_reason is null, mortality_rate, deaths / nullif(population, 0)) as mortality_rate,
    if(no_table_reason is null, fraction_lived, null) as fraction_lived,
    if(no_table_reason is null, death_probability, null) as death_probability,
    if(no_table_reason is null, 1e5 * survivors, null) as survivors,
    if(no_table_reason is null, 1e5 * person_years, null) as person_years,
    if(no_table_reason is null, life_expectancy, null) as life_expectancy,
    if(no_table_reason is null, life_expectancy_lower, null) as life_expectancy_lower,
    if(no_table_reason is null, life_expectancy_upper, null) as life_expectancy_upper,
    note is not null as is_flagged,
    note
from noted

with amounts as (
    select
        * exclude (deaths_reported, deaths, yll),
        unnest(['deaths', 'yll']) as measure,
        unnest([deaths, yll]) as value
    from {{ ref('int_rollup__deaths') }}
    where deaths > 0
    union all by name
    select * from {{ ref('int_health_loss__rollup') }}
),

causes as (
    select
        unnest(['deaths', 'yll']) as measure,
        cause,
        note
    from {{ ref('int_change__causes') }}
    semi join {{ ref('dim_causes') }} using (cause)
    union all by name
    select * from {{ ref('int_health_loss__causes') }}
),

years as (
    select
        *,
        unnest([year_from, year_to]) as year
    from {{ ref('int_change__year_pairs') }}
    -- Years of life lost are unknown where they rest on a life table that is.
    where (location, sex, measure, year_from, year_to) not in (
        select (location, sex, measure, year_from, year_to)
        from {{ ref('int_change__year_pairs') }}
        inner join {{ ref('mortality_summary') }} using (location, sex)
        where measure = 'yll' and yll is null and year in (year_from, year_to)
    )
),

cells as (
    select
        years.* exclude (year),
        causes.cause,
        population.age_start,
    {% for end in ['from', 'to'] %}
        sum(population.population) filter (where year = year_{{ end }}) as population_{{ end }},
        coalesce(sum(amounts.value) filter (where year = year_{{ end }}), 0)
            as value_{{ end }}{{ ',' if not loop.last }}
    {% endfor %}
    from years
    inner join causes using (measure)
    inner join {{ ref('int_rollup__population') }} as population using (location, year, sex)
    left join amounts using (location, year, sex, age_start, cause, measure)
    group by all
),

factors as (
    {{ three_factor_decomposition(
        'cells', ['location', 'sex', 'year_from', 'year_to', 'cause', 'measure']
    ) }}
),

with_projected as (
    select
        factors.* exclude (note),
        false as is_projected,
        nullif(concat_ws(' ', factors.note, causes.note), '') as note
    from factors
    inner join causes using (cause, measure)
    union all by name
    select
        *,
        true as is_projected
    from {{ ref('int_projection__ageing') }}
)

select
    with_projected.* exclude (note),
    nullif(concat_ws(' ', note, {{ note_boundaries('year_from', 'year_to') }}), '') as note
from with_projected
left join {{ ref('int_change__boundaries') }} as boundaries using (location)

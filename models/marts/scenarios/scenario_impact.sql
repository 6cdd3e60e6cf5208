with sums as (
    select
        year,
        unnest(impact.sums, recursive := true)
    from {{ ref('int_scenarios__results') }}
),

survival_limits as (
    select
        year,
        unnest(survival, recursive := true),
        'all_causes' as cause
    from {{ ref('int_scenarios__results') }}
),

-- Whether years of life lost are known does not depend on the risk.
totals as (
    select
        location,
        year,
        sex,
        cause,
        max(total) filter (where measure = 'deaths') as deaths,
        count(value) filter (where measure = 'yll') > 0 as has_yll
    from {{ ref('int_attribution__summary') }}
    semi join {{ ref('int_scenarios__results') }} using (year)
    where measure in ('deaths', 'yll')
    group by all
),

life_tables as (
    select distinct
        location,
        year,
        sex,
        open_from
    from {{ ref('int_change__life_table_bands') }}
    semi join {{ ref('int_scenarios__results') }} using (year)
),

halts as (
    select
        scenario,
        unnest([risk, 'all_risks']) as risk
    from {{ ref('int_scenarios__rules') }}
    where change = 'halt_rise_since' and obstacle is null
),

figures as (
    select
        coverage.*,
        totals.year,
        totals.deaths as total,
        if(coverage.is_unknown, null, 1) as if_known,
        if(totals.has_yll, if_known, null) as if_yll,
        if(premature.probability is null, null, if_known) as if_premature,
        if(life_tables.year is null or survival.is_unbounded, null, if_known) as if_life_table,
        if(life_tables.open_from >= 70, if_premature, null) as if_premature_limits,
        averted_deaths,
        averted_yll,
        premature.probability,
        coalesce(survival.reduction, 0) as reduction,
        coalesce(survival.gain_years, 0) as gain_years,
        survival_limits as limits
    from {{ ref('int_scenarios__coverage') }} as coverage
    inner join totals using (location, sex, cause)
    inner join (select * from sums where measure = 'deaths') as averted_deaths
        using (scenario, risk, location, year, sex, cause)
    inner join (select * from sums where measure = 'yll') as averted_yll
        using (scenario, risk, location, year, sex, cause)
    left join {{ ref('premature_mortality') }} as premature using (location, year, sex, cause)
    left join life_tables using (location, year, sex)
    left join {{ ref('int_scenarios__survival') }} as survival
        using (scenario, risk, location, year, sex, cause)
    left join survival_limits using (scenario, risk, location, year, sex, cause)
)

select
    location,
    sex,
    scenario,
    year,
    risk,
    cause,
    if_known * averted_deaths.value / nullif(total, 0) as pif,
    if(pif is null, null, averted_deaths.fraction_lower) as pif_lower,
    if(pif is null, null, averted_deaths.fraction_upper) as pif_upper,
    if_known * averted_deaths.value as deaths_averted,
    if_known * averted_deaths.value_lower as deaths_averted_lower,
    if_known * averted_deaths.value_upper as deaths_averted_upper,
    if_yll * averted_yll.value as yll_averted,
    if_yll * averted_yll.value_lower as yll_averted_lower,
    if_yll * averted_yll.value_upper as yll_averted_upper,
    if_premature * (probability - reduction) as premature_probability,
    if_premature * reduction as premature_probability_reduction,
    if_premature_limits * limits.reduction_lower as premature_probability_reduction_lower,
    if_premature_limits * limits.reduction_upper as premature_probability_reduction_upper,
    if_life_table * gain_years as life_expectancy_gain_years,
    if_life_table * limits.gain_lower as life_expectancy_gain_years_lower,
    if_life_table * limits.gain_upper as life_expectancy_gain_years_upper,
    lacks_interval as lacks_rr_interval,
    nullif(concat_ws(
        ' ',
        {{ note_missing_risks('missing_risks', 'is_unknown') }},
        if(total = 0, 'There are no deaths to take a fraction of.', null),
        if(if_yll is null and not is_unknown, {{ note_unknown_yll() }}, null),
        if(probability is null, 'No 30-70 probability; see premature_mortality.', null),
        if(if_life_table is null and not is_unknown, 'No life table can be made.', null),
        if(lacks_interval, {{ note_no_interval() }}, null),
        if(
            (scenario, risk) in (select (halts.scenario, halts.risk) from halts),
            'The size of the rise to halt is taken as known, so the limits are too narrow.',
            null
        ),
        if(risk = 'all_risks', unused.note, null)
    ), '') as note
from figures
left join (
    select
        scenario,
        'Pathways not used: ' || string_agg(pathway, ', ' order by pathway)
        || '; see quality_checks.' as note
    from {{ ref('int_scenarios__unused_pathways') }}
    group by scenario
) as unused using (scenario)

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

uncounted_cells as (
    select
        year,
        unnest(uncounted, recursive := true)
    from {{ ref('int_scenarios__results') }}
),

uncounted_by_cause as (
    select
        uncounted_cells.* exclude (risk, cause),
        unnest(list_distinct([uncounted_cells.risk, 'all_risks'])) as risk,
        ancestry.ancestor as cause
    from uncounted_cells
    inner join {{ ref('int_causes__ancestry') }} as ancestry using (cause)
),

uncounted as (
    {{ roll_up_places_and_sexes(
        'uncounted_by_cause', ['scenario', 'risk', 'year', 'cause'], ['past_minimum', 'past_joint']
    ) }}
),

attributable as (
    select
        location,
        year,
        sex,
        risk,
        cause,
        value as deaths
    from {{ ref('int_attribution__summary') }}
    semi join {{ ref('int_scenarios__results') }} using (year)
    where measure = 'deaths'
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
        -- A sliver that is left out of a large sum is not worth a note.
        uncounted.past_minimum > 1e-3 * abs(if_known * averted_deaths.value) as is_past_minimum,
        uncounted.past_joint > 1e-3 * abs(if_known * averted_deaths.value) as is_past_joint,
        attributable.deaths is not null
        and if_known * averted_deaths.value > greatest(attributable.deaths, 0) + 1e-6 * total
            as is_above_attributable,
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
    left join uncounted using (scenario, risk, location, year, sex, cause)
    left join attributable using (risk, location, year, sex, cause)
)

select
    location,
    sex,
    scenario,
    year,
    risk,
    cause,
    {{ with_limits(
        'if_known * averted_deaths.value / nullif(total, 0)', 'averted_deaths.fraction', 'pif'
    ) }},
    {{ with_limits('if_known * averted_deaths.value', 'averted_deaths.value', 'deaths_averted') }},
    {{ with_limits('if_yll * averted_yll.value', 'averted_yll.value', 'yll_averted') }},
    if_premature * (probability - reduction) as premature_probability,
    {{ with_limits(
        'if_premature * reduction',
        'if_premature_limits * limits.reduction',
        'premature_probability_reduction'
    ) }},
    {{ with_limits('if_life_table * gain_years', 'limits.gain', 'life_expectancy_gain_years') }},
    lacks_interval as lacks_rr_interval,
    nullif(concat_ws(
        ' ',
        {{ note_missing_risks('missing_risks', 'is_unknown') }},
        case
            when is_past_minimum
                then
                    'Held back: a change passes the minimum-risk level, and averts no more than '
                    || 'removing the risk.'
        end,
        if(is_past_joint, 'Held back to what is attributable to all risks together.', null),
        case
            when is_above_attributable
                then
                    'More than the attributable deaths, which are net of what exposure protects '
                    || 'against' || if(risk = 'all_risks', ' and of overlaps between risks.', '.')
        end,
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
        if(risk = 'all_risks', left_out.note, null),
        if(risk = 'all_risks', unused.note, null)
    ), '') as note
from figures
left join (
    select
        scenario,
        'Changes left out: ' || string_agg(distinct risk, ', ' order by risk)
        || '; see quality_checks.' as note
    from {{ ref('int_scenarios__rules') }}
    where obstacle is not null
    group by scenario
) as left_out using (scenario)
left join (
    select
        scenario,
        'Pathways not used: ' || string_agg(pathway, ', ' order by pathway)
        || '; see quality_checks.' as note
    from {{ ref('int_scenarios__unused_pathways') }}
    group by scenario
) as unused using (scenario)

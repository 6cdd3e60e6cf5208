-- The attributable part of each measure at every level of place, sex and cause, with its rates.
-- Strata and subjects are numbered, since grouping by their names takes three times as long.
with strata as materialized (
    select
        *,
        row_number() over ()::integer as stratum
    from (
        select location, year, sex from {{ ref('core_rate_weights') }}
        union
        select location, year, sex from {{ ref('int_attribution__outcomes') }}
    )
),

subjects as materialized (
    select
        *,
        row_number() over ()::integer as subject
    from (select distinct risk, cause from {{ ref('int_attribution__cells') }})
    cross join (select distinct measure from {{ ref('int_attribution__outcomes') }})
),

-- Materialised, or the planner multiplies the cells by their ancestors before it joins these.
attributed as materialized (
    select
        strata.stratum as own_stratum,
        age_start,
        subjects.subject,
        cells.fraction * outcomes.value as value
    from {{ ref('int_attribution__cells') }} as cells
    inner join {{ ref('int_attribution__outcomes') }} as outcomes
        using (location, year, sex, age_start, cause)
    inner join strata using (location, year, sex)
    inner join subjects using (risk, cause, measure)
),

weights as materialized (
    select
        own.stratum as own_stratum,
        weights.age_start,
        strata.stratum,
        weights.asr_weight
    from strata
    inner join {{ ref('core_rate_weights') }} as weights using (location, year, sex)
    inner join {{ ref('int_locations__membership') }} as places on strata.location = places.total
    inner join {{ ref('int_sexes__ancestry') }} as sexes on strata.sex = sexes.ancestor
    inner join strata as own
        on places.location = own.location and strata.year = own.year and sexes.sex = own.sex
),

by_leaf_cause as materialized (
    select
        weights.stratum,
        attributed.subject,
        sum(attributed.value) as value,
        sum(attributed.value * weights.asr_weight) as asr
    from attributed
    inner join weights using (own_stratum, age_start)
    group by all
),

by_cause as materialized (
    select
        by_leaf_cause.stratum,
        subjects.risk,
        subjects.measure,
        causes.ancestor as cause,
        sum(by_leaf_cause.value) as value,
        sum(by_leaf_cause.asr) as asr
    from by_leaf_cause
    inner join subjects using (subject)
    inner join {{ ref('int_causes__ancestry') }} as causes using (cause)
    group by all
)

select * exclude (stratum) from strata
inner join by_cause using (stratum)

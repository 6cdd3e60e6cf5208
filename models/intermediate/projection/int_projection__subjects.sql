-- The causes and measures to fit: none when projection is off. YLL follow from deaths. The
-- ancestors of the causes asked for are fitted too, to hold them within.
with available as (
    select
        'deaths' as measure,
        cause,
        note
    from {{ ref('int_change__causes') }}
    semi join {{ ref('dim_causes') }} using (cause)
    where exists (from {{ ref('int_strata') }})
    union all by name
    select * from {{ ref('int_health_loss__causes') }}
),

settings as (
    select
        {{ setting('projection.causes', 'json') }}::varchar[] as causes,
        {{ setting('projection.measures', 'json') }}::varchar[] as measures
),

needed as (
    select
        available.measure,
        ancestry.ancestor as cause,
        min(ancestry.distance) = 0 as is_asked
    from available
    inner join {{ ref('int_causes__ancestry') }} as ancestry using (cause)
    cross join settings
    where
        list_contains(settings.causes, available.cause)
        and (
            settings.measures = []
            or list_contains(settings.measures, available.measure)
            or (available.measure = 'deaths' and list_contains(settings.measures, 'yll'))
        )
    group by all
)

select
    needed.*,
    available.note,
    causes.parent,
    causes.level,
    -- The most that one person can have in a year. A DALY is a year lived ill, or one of at most
    -- 122 lost by dying. The prevalence of a parent cause may be the sum of its parts'.
    case
        when needed.measure in ('deaths', 'supplied_deaths', 'yld', 'ylds') then 1
        when needed.measure in ('daly', 'dalys', 'ylls', 'supplied_yll') then 123
        when needed.measure = 'prevalence' and causes.is_leaf then 1
    end::double as highest_rate
from needed
inner join available using (measure, cause)
inner join {{ ref('dim_causes') }} as causes using (cause)

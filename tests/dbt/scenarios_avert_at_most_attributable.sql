-- Every other row of `scenario_impact` is a sum of the finest ones, which are tested here.
with harms as (
    select
        location,
        year,
        sex,
        age_start,
        cause,
        risk,
        greatest(paf, 0) as paf
    from {{ ref('paf') }}
    semi join {{ ref('scenario_impact') }} using (year)
),

-- No way of counting overlaps gives more than taking the risks as independent.
with_all_risks as (
    select * from harms
    union all by name
    select
        * exclude (risk, paf),
        'all_risks' as risk,
        1 - product(1 - paf) as paf
    from harms
    group by all
),

bounds as (
    select
        location,
        year,
        sex,
        cause,
        risk,
        sum(with_all_risks.paf * mortality.deaths) as most_averted,
        sum(mortality.deaths) as deaths
    from with_all_risks
    inner join {{ ref('mortality') }} as mortality using (location, year, sex, age_start, cause)
    group by all
),

steps as (
    select
        effects.risk,
        effects.cause,
        case effects.shape
            when 'levels' then effects.rr - 1
            when 'log_linear' then (effects.rr - 1) * scales.harmful_side
            else (effects.rr - lag(effects.rr) over curve) * scales.harmful_side
        end as rise
    from {{ ref('int_risks__effects') }} as effects
    inner join {{ ref('int_risks__scales') }} as scales using (risk, basis)
    window curve as (
        partition by effects.risk, effects.basis, effects.cause, effects.sex, effects.age_start
        order by effects.dose
    )
),

-- More of a protective exposure averts deaths that removing it would not.
protective as (
    select
        unnest([risk, 'all_risks']) as risk,
        cause
    from steps
    where rise < 0
)

select impact.*
from {{ ref('scenario_impact') }} as impact
inner join bounds using (location, year, sex, cause, risk)
anti join protective using (risk, cause)
where impact.deaths_averted > bounds.most_averted + 1e-6 * bounds.deaths

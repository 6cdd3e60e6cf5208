-- The leading causes that scenarios act on, each of which the outlook gives a trend of its own.
-- Every fit takes time, so the smaller ones follow the wider cause that they are part of.
{% set most_causes, least_share = 8, 0.01 %}

with ancestry as (
    select * from {{ ref('int_causes__ancestry') }}
),

leaves as (
    select
        cause,
        fsum(deaths) as deaths
    from ({{ deaths_of(ref('core_burden')) }})
    where exists (from {{ ref('int_scenarios__timing') }})
    group by cause
),

ranked as (
    select
        ancestry.ancestor as cause,
        fsum(leaves.deaths) as deaths,
        list(leaves.cause) as leaves_with_deaths
    from leaves
    inner join ancestry using (cause)
    semi join (from {{ ref('core_causes') }} where is_ranked) as causes
        on ancestry.ancestor = causes.cause
    group by all
    having bool_or(leaves.cause in (select cause from {{ ref('int_scenarios__timing') }}))
),

chosen as (
    select * from ranked
    where deaths >= {{ least_share }} * (select fsum(deaths) from leaves)
    order by round(deaths, 3) desc, cause asc
    limit {{ most_causes }}
)

select cause from chosen
union
-- A leaf that is all of such a cause shares its fit.
select leaves_with_deaths[1] as cause from chosen
where len(leaves_with_deaths) = 1

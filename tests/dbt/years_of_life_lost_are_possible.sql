-- A death loses no fewer than 0 years, and no more than the reference table gives at any age from
-- the last one that it lists at or below the start of the band.
with reference as (
    select
        sex,
        age,
        life_expectancy
    from {{ ref('stg_reference_life_tables') }}
    where life_table = {{ setting('yll_life_table') }} and life_table != 'observed'
    union all
    select
        sex,
        age_start as age,
        life_expectancy
    from {{ ref('life_tables') }}
    where {{ setting('yll_life_table') }} = 'observed'
),

spans as (
    select
        max(life_expectancy) as life_expectancy,
        lead(age, 1, 999) over (partition by sex order by age) as next_age
    from reference
    group by sex, age
),

bounds as (
    select
        bands.age_start,
        max(spans.life_expectancy) as most_years
    from {{ ref('int_ages__bands') }} as bands
    inner join spans on bands.age_start < spans.next_age
    group by all
)

select mortality.*
from {{ ref('mortality') }} as mortality
left join bounds using (age_start)
where if(
    mortality.yll is null,
    {{ setting('yll_life_table') }} != 'observed',
    not mortality.yll between -1e-9 and mortality.deaths * bounds.most_years * (1 + 1e-9)
)

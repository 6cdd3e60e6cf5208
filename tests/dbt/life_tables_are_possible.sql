-- Nobody outlives the longest life on record, survivors never rise, and limits are in order.
-- A row has a life expectancy or says why not.
select
    location,
    year,
    sex,
    age_start
from {{ ref('life_tables') }}
qualify not coalesce(
    if(
        life_expectancy is null,
        note is not null and life_expectancy_lower is null and life_expectancy_upper is null,
        life_expectancy >= 0
        and greatest(life_expectancy, life_expectancy_upper)
        <= greatest({{ oldest_age() }} - age_start, 0) + 1e-9
        and coalesce(life_expectancy_lower between 0 and life_expectancy_upper + 1e-9, true)
        and death_probability between 0 and 1
        and mortality_rate >= 0 and isfinite(mortality_rate)
        and survivors between 0 and lag(survivors, 1, 1e5) over (
            partition by location, year, sex order by age_start
        ) + 1e-6
    ),
    false
)

-- At most one death for each person-year, unless the study itself saw more in that band.
with deaths as (
    select
        *,
        greatest(
            max(observed_value / nullif(population, 0)) over (partition by cause, age_start), 1
        ) * (1 + 1e-9) as highest_rate
    from {{ ref('projections') }}
    where measure = 'deaths'
)

select *
from deaths
where
    is_projected
    and (
        greatest(rate_per_100k, rate_per_100k_upper) > 1e5 * highest_rate
        or value > population * highest_rate
        or least(rate_per_100k, rate_per_100k_lower, value, value_lower) < 0
    )

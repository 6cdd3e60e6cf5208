-- Rates are finite, not negative and within their limits; a crude rate is deaths over people; and a
-- probability lies between 0 and 1. How high a rate may be is for a warning to judge, not for this.
with figures as (
    select
        location,
        year,
        sex,
        cause,
        unnest(['crude_rate_per_100k', 'asr_per_100k']) as figure,
        unnest([crude_rate_per_100k, asr_per_100k]) as value,
        unnest([crude_rate_lower, asr_lower]) as lower,
        unnest([crude_rate_upper, asr_upper]) as upper,
        unnest([1e5 * deaths / nullif(population, 0), null]) as exactly,
        null as highest
    from {{ ref('mortality_summary') }}
    union all by name
    select
        location,
        year,
        sex,
        cause,
        'probability' as figure,
        probability as value,
        probability_lower as lower,
        probability_upper as upper,
        1 as highest
    from {{ ref('premature_mortality') }}
)

select * from figures
where
    not isfinite(value)
    or least(value, lower) < 0
    or greatest(value, upper) > highest + 1e-9
    or lower > value * (1 + 1e-9)
    or upper < value * (1 - 1e-9)
    or abs(value - exactly) > 1e-9 * exactly

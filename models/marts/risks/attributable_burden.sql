-- Deaths and years of life lost attributable to each risk: the sum over leaf cells of `paf` times
-- the cell's deaths or years. `paf` here is that sum over the total.
with summary as not materialized (
    select * from {{ ref('int_attribution__summary') }}
),

deaths as not materialized (
    select * from summary
    where measure = 'deaths'
),

yll as not materialized (
    select * from summary
    where measure = 'yll'
),

-- Apart from the other columns, which would all be sorted along.
ranks as (
    select
        location,
        sex,
        year,
        risk,
        cause,
        {{ rank_of_risk('deaths.value') }} as rank,
        {{ rank_of_risk('yll.value') }} as yll_rank
    from deaths
    left join yll using (location, sex, year, risk, cause)
    where deaths.is_ranked and deaths.value is not null
)

select
    deaths.location,
    deaths.sex,
    deaths.year,
    deaths.risk,
    deaths.cause,
    deaths.paf,
    deaths.paf_lower,
    deaths.paf_upper,
    deaths.paf_of_outcomes,
    deaths.paf_of_outcomes_lower,
    deaths.paf_of_outcomes_upper,
    deaths.value as attributable_deaths,
    deaths.value_lower as attributable_deaths_lower,
    deaths.value_upper as attributable_deaths_upper,
    yll.value as attributable_yll,
    yll.value_lower as attributable_yll_lower,
    yll.value_upper as attributable_yll_upper,
    deaths.value * deaths.crude_weight as crude_rate_per_100k,
    deaths.value_lower * deaths.crude_weight as crude_rate_lower,
    deaths.value_upper * deaths.crude_weight as crude_rate_upper,
    deaths.asr as asr_per_100k,
    deaths.asr_lower,
    deaths.asr_upper,
    yll.value * yll.crude_weight as yll_crude_rate_per_100k,
    yll.value_lower * yll.crude_weight as yll_crude_rate_lower,
    yll.value_upper * yll.crude_weight as yll_crude_rate_upper,
    yll.asr as yll_asr_per_100k,
    ranks.rank,
    ranks.yll_rank,
    deaths.lacks_interval as lacks_rr_interval,
    nullif(concat_ws(
        ' ',
        deaths.note,
        {{ note_one_sex('deaths.sex', 'deaths.cause') }},
        if(yll.value is null and deaths.value is not null, {{ note_unknown_yll() }}, null)
    ), '') as note
from deaths
left join yll using (location, sex, year, risk, cause)
left join ranks using (location, sex, year, risk, cause)

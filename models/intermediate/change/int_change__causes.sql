-- The causes of `mortality_summary` and the SDG total, `sdg_3_4_1`. `is_known` is false if the
-- study cannot tell the cause's deaths, and `note` then says why.
with causes as (
    select * from {{ ref('dim_causes') }}
    semi join {{ ref('mortality_summary') }} using (cause)
),

absent_from_sdg as (
    select string_agg(cause, ', ' order by cause) as names
    from (select unnest({{ setting('sdg.causes', 'json') }}::varchar[]) as cause)
    anti join causes using (cause)
),

with_sdg as (
    select
        cause,
        is_leaf,
        null as unknown_reason
    from causes
    union all
    select
        'sdg_3_4_1' as cause,
        false as is_leaf,
        'The study does not tell apart the deaths from ' || names || '; see the setting sdg.causes.'
            as unknown_reason
    from absent_from_sdg
)

select
    cause,
    unknown_reason is null as is_known,
    coalesce(unknown_reason, if(
        is_leaf or {{ setting('covers_all_causes', 'boolean') }}, null, {{ note_extract() }}
    )) as note
from with_sdg

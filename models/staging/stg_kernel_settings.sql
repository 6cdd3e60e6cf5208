{{ config(materialized='table') }}
-- The settings that Python models may read, so that a change to another repeats no draws.
select * from {{ ref('settings') }}
where setting in ('seed', 'dask_scheduler', 'scenarios.premature_cuts')

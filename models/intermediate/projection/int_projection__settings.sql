-- depends_on: {{ ref('quality_gate') }}
-- All that the kernels may read of the settings, so that a change to another repeats no fit.
select * from {{ ref('settings') }}
where
    starts_with(setting, 'projection.')
    or setting in ('draws', 'seed', 'premature_formula', 'dask_scheduler')

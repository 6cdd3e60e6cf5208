-- depends_on: {{ ref('quality_gate') }}
-- What each file gave, by year: one row per input table, file and year.
select * from {{ ref('input_tallies') }}

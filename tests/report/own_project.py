"""A user's own dbt project, which uses most of what dbt documents."""

FILES = {
    "dbt_project.yml": """
name: health_budget
vars: {share: 0.5}
models:
  health_budget: {+materialized: table, +schema: budget}
""",
    "seeds/budget.csv": "location,code,euros\nA,007,7220\n",
    "seeds/budget.yml": """
seeds:
  - name: budget
    description: The ministry's budget.
    config: {column_types: {code: varchar}, meta: {publish: true}}
""",
    "macros/part_of.sql": "{% macro part_of(x) %}{{ x }} * {{ var('share') }}{% endmacro %}",
    "models/all_deaths.sql": """{{ config(materialized='ephemeral') }}
select location, sum(deaths) as deaths from {{ ref('mortality') }} group by all""",
    "models/spending.sql": """{{ config(
    meta={'publish': true}, persist_docs={'relation': true}, indexes=[{'columns': ['location']}],
) }}
select location, code, {{ part_of('euros') }} / deaths as euros_per_death
from {{ ref('budget') }} inner join {{ ref('all_deaths') }} using (location)""",
    "models/as_built.sql": """{{ config(materialized='view', meta={'publish': true}) }}
select comment, index_count from duckdb_tables()
where database_name = '{{ this.database }}' and table_name = '{{ ref("spending").name }}'""",
    "models/private.sql": "select 1 as one",
    "models/models.yml": """
models:
  - name: spending
    description: Euros a death.
    columns:
      - {name: location, description: The place., data_tests: [unique]}
      - {name: gone, description: No longer a column.}
""",
    "tests/spending_is_high.sql": """{{ config(severity='warn') }}
from {{ ref('spending') }} where euros_per_death < 1000""",
}


def write_own_project(folder):
    for name, text in FILES.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder

{#- Reads the study before any node runs, so that a bad file is reported once. -#}
{% macro read_study() %}
    {% if execute and flags.WHICH == 'build' and not invocation_args_dict.get('select') %}
        {% set tables = sql_text(tojson(marts() | map(attribute='alias') | list)) %}
        select error(problem) from (select burden_survey_out({{ tables }}) as problem) where problem != '';
    {% endif %}
    {% if flags.WHICH in ('build', 'seed') %}
        {% set is_gated = 'model.burden_warehouse.expectations' in selected_resources %}
        {% if is_gated %}
            select burden_start_validator();
        {% endif %}
        select error(problem) from (select burden_read_study() as problem) where problem != '';
        {% if is_gated %}
            select burden_check_values({{ sql_text(tojson(selected_resources | list)) }});
        {% endif %}
    {% endif %}
    {% if flags.WHICH in ('build', 'run') %}
        select error(problem) from (select burden_allow_workers() as problem) where problem != '';
    {% endif %}
{% endmacro %}

{#- After the gate, unless the run ends there. -#}
{% macro start_workers() %}
    {% if 'model.burden_warehouse.int_attribution__results' in selected_resources %}
        select burden_start_workers()
    {% endif %}
{% endmacro %}

{#- dbt's own seed loader parses every row in Python, and knows only the shipped file. It is
    left to load a user's own seeds. -#}
{% materialization seed, adapter='duckdb' %}
    {% set query = model.package_name == 'burden_warehouse'
        and run_query('select burden_seed_query(' ~ sql_text(model.name) ~ ')')[0][0] %}
    {% if not query %}{{ return(dbt.materialization_seed_default()) }}{% endif %}
    {% set relation = this.incorporate(type='table') %}

    {% call statement('main') %}
        create or replace table {{ relation }} as {{ query }}
    {% endcall %}

    {% do store_result('agate_table', response='OK') %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

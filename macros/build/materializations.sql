{#- burden/nodes/ builds the plain SQL models. This is for our Python models, which leave a message
    for the user in the variable `problem`. Any other table is left to dbt's own materialization. -#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if not (
        model.language == 'python'
        and model.package_name == 'burden_warehouse'
        and model.fqn[1] in ('intermediate', 'quality')
        and not (config.get('indexes') or config.get('persist_docs') or config.get('grants'))
    ) %}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {% set existing, relation = load_cached_relation(this), this.incorporate(type='table') %}
    {% if existing is not none %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
    {{ run_hooks(pre_hooks) }}
    {% do run_query("set variable problem = ''") %}
    {% call statement('main', language='python') -%}
        {{- create_table_as(false, relation, compiled_code, 'python') }}
    {%- endcall %}
    {% if run_query("select getvariable('problem')")[0][0] %}
        {#- Left behind, its empty table would pass for a result. -#}
        {% do adapter.drop_relation(relation) %}
        {% do run_query("select error(getvariable('problem'))") %}
    {% endif %}
    {{ run_hooks(post_hooks) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{#- Publishes the marts, but only if this one run built and tested everything: after a partial run
    the build file may hold tables of two studies. -#}
{% macro publish(results) %}
    {% if not execute or flags.WHICH not in ('build', 'run', 'retry') %}
        {{ return('') }}
    {% endif %}

    {% set done = results
        | selectattr('status', 'in', ('success', 'pass', 'warn'))
        | map(attribute='node.unique_id')
        | list %}
    {% set nodes = graph.nodes.values() | selectattr('resource_type', 'in', ('seed', 'model', 'test')) | list %}
    {% set missing = nodes | rejectattr('unique_id', 'in', done) | list %}
    {% if missing or flags.EMPTY or invocation_args_dict.get('empty') or done | length < results | length %}
        {% do log('Nothing was published: only a whole `dbt build` that succeeds is.', info=true) %}
        {{ return('') }}
    {% endif %}

    {% set problem = run_query('select burden_publish(' ~ sql_text(tojson(marts())) ~ ')')[0][0] %}
    {% if problem %}
        {{ return('select error(' ~ sql_text(problem) ~ ')') }}
    {% endif %}
    {% do log('Published to ' ~ run_query('select burden_out_dir()')[0][0], info=true) %}
    {{ return('') }}
{% endmacro %}

{% macro marts() %}
    {% set found = [] %}
    {% for node in graph.nodes.values() if node.resource_type == 'model' and node.fqn[1] == 'marts' %}
        {% do found.append({'alias': node.alias, 'description': node.description, 'columns': node.columns}) %}
    {% endfor %}
    {{ return(found) }}
{% endmacro %}

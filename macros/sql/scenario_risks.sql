{# Each scenario's risks that it can change in this study. #}
{% macro scenario_risks() -%}
    select distinct
        scenario,
        risk
    from {{ ref('int_scenarios__rules') }}
    where obstacle is null
{%- endmacro %}

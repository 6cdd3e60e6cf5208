{# The multiplier to write in `scenarios` for a cut that was given as a percentage. #}
{% macro cut_advice(percent) -%}
    printf('for a cut of %g%%, write %g.', {{ percent }}, 1 - ({{ percent }}) / 100)
{%- endmacro %}

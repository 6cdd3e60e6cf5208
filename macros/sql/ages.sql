{#- An open band's end, for comparisons. -#}
{% macro age_end_or_max(age_end) -%}
    coalesce({{ age_end }}, 999)
{%- endmacro %}

{#- Whether `age` lies in the band of the relation `band`. -#}
{% macro age_in_band(age, band) -%}
    ({{ age }} >= {{ band }}.age_start and {{ age }} < {{ age_end_or_max(band ~ '.age_end') }})
{%- endmacro %}

{#- The years that two relations' bands have in common; 0 or less if none. -#}
{% macro years_in_common(one, other) -%}
    (
        least({{ age_end_or_max(one ~ '.age_end') }}, {{ age_end_or_max(other ~ '.age_end') }})
        - greatest({{ one }}.age_start, {{ other }}.age_start)
    )
{%- endmacro %}

{#- A band as people write it: 1-4, 85+. -#}
{% macro age_label(age_start='age_start', age_end='age_end') -%}
    (case
        when {{ age_start }} is null then 'unknown'
        when {{ age_end }} is null then {{ age_start }} || '+'
        when {{ age_end }} = {{ age_start }} + 1 then {{ age_start }}::varchar
        else {{ age_start }} || '-' || ({{ age_end }} - 1)
    end)
{%- endmacro %}

{#- For each row, the furthest age that the younger bands of its series reach. It equals age_start
    where bands are contiguous, exceeds it at an overlap and falls short of it at a gap. -#}
{% macro age_reached_before(series) -%}
    max({{ age_end_or_max('age_end') }}) over (
        partition by {{ series }}
        order by age_start, age_end
        rows between unbounded preceding and 1 preceding
    )
{%- endmacro %}

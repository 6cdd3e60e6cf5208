{#- A yardstick for death rates from all causes in the band of the relation `band`: a Gompertz-Makeham
    curve of about the level of a middle-income country. Its constants are assumptions. `background`
    scales the constant part, which differs far more between countries. -#}
{% macro typical_death_rate(band, sex, background=1) -%}
    (
        {{ background }} * 0.0004
        + if({{ band }}.age_start = 0, 0.004 / coalesce(nullif({{ band }}.age_end, 0), 80), 0)
        + least(0.6, 0.000025 * exp(0.1 * least(120, {{ _age_of_mean_rate(band) }})))
    ) * (case {{ sex }} when 'male' then 1.2 when 'female' then 0.85 else 1 end)
{%- endmacro %}

{#- The age whose death rate is about that of the whole band: past its middle, the wider it is. -#}
{% macro _age_of_mean_rate(band) -%}
    least(
        ({{ band }}.age_start + {{ band }}.age_end) / 2 + ({{ band }}.age_end::double - {{ band }}.age_start) ** 2 / 500,
        greatest({{ band }}.age_start + 3, 57 + {{ band }}.age_start ** 2 / 230)
    )
{%- endmacro %}

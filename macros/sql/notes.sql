{# Sentences that several tables give in their `note`. #}
{% macro note_no_standard() -%}
    'No standardised rate: nobody lives here at the standard''s ages.'
{%- endmacro %}

{% macro note_empty_band() -%}
    'An age band with no population counts as a rate of 0.'
{%- endmacro %}

{% macro note_extract() -%}
    'The study is an extract, and may hold only part of this cause.'
{%- endmacro %}

{% macro note_no_life_table() -%}
    'No years of life lost: there is no observed life table.'
{%- endmacro %}

{% macro note_no_interval() -%}
    'A relative risk has no interval, so the limits are too narrow.'
{%- endmacro %}

{% macro note_unknown_yll() -%}
    'Years of life lost are unknown.'
{%- endmacro %}

{% macro note_missing_risks(risks, is_unknown) -%}
    if({{ is_unknown }}, 'No exposure to ', 'Leaves out, where it has no exposure, ')
    || {{ risks }} || if({{ is_unknown }}, ' in some or all of this place and sex.', '.')
{%- endmacro %}

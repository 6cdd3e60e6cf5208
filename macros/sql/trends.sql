{# A slope of the logarithm as an annual percent change: the column `name`, and its two limits. #}
{% macro percent_change_with_limits(slope, name) -%}
    100 * (exp({{ slope }}) - 1) as {{ name }}_percent,
    100 * (exp({{ slope }}_lower) - 1) as {{ name }}_percent_lower,
    100 * (exp({{ slope }}_upper) - 1) as {{ name }}_percent_upper
{%- endmacro %}

{# An aggregate over the same columns as `fit_of_trend`: why there is no slope, or no limits. #}
{% macro trend_note() -%}
    {%- set lacks_logarithm = 'is_fitted and coalesce(value, 0) = 0' -%}
    {#- `count(distinct ...)` would group all rows a second time. -#}
    {%- set periods = 'list_unique(list(period) filter (where is_fitted))' -%}
    case
        when count(value) = 0 then 'No trend: the yearly figure cannot be computed.'
        when count(*) = 1 then 'No trend: there is only one year.'
        when max(value) = 0 then 'No trend: the figure is zero in every year.'
        when count(*) filter (where is_fitted) < 2 then 'No trend: too few years are left to fit.'
        when max(value) filter (where is_fitted) = 0
            then 'No trend: the figure is zero in every year that is left to fit.'
        when bool_or({{ lacks_logarithm }})
            then
                'No trend: the figure is zero or missing in '
                || count(*) filter (where {{ lacks_logarithm }}) || ' of the years, first in '
                || min(year) filter (where {{ lacks_logarithm }}) || '.'
        when count(*) filter (where is_fitted) = {{ periods }}
            then 'No trend: no two years are coded alike.'
        when count(*) filter (where is_fitted) = 2 then 'No limits: there are only two years.'
        when count(*) filter (where is_fitted) = {{ periods }} + 1
            then 'No limits: only two years are coded alike.'
    end
{%- endmacro %}

{# Aggregates over `int_trends__series`: the years of a fit, and those that it skips. #}
{% macro years_of_trend() -%}
    coalesce(min(year) filter (where is_fitted), min(year)) as first_year,
    coalesce(max(year) filter (where is_fitted), max(year)) as last_year,
    list(year order by year) filter (where is_fitted) as fitted_years,
    list(year) filter (where is_shock) as shock_years,
    any_value(ratio_used) as ratio_used,
    any_value(peak_year) as peak_year,
    any_value(tail_years) as tail_years
{%- endmacro %}

{# What shocks did to a trend, from the columns of `years_of_trend`. #}
{% macro note_shocks_in_trend() -%}
    nullif(concat_ws(
        ' ', {{ note_shocks_left_out('shock_years') }}, {{ note_shock_cause('fitted_years') }}
    ), '')
{%- endmacro %}

{# A probability carried from `from_year` to `target_year` along a slope of its logarithm, and held
   at 1 (the China CVD supplement's eq. 5.1). #}
{% macro probability_at_target(probability, slope, from_year='base_year') -%}
    if(
        {{ probability }} + {{ slope }} is null,
        null,
        least({{ probability }} * exp({{ slope }} * (target_year - {{ from_year }})), 1)
    )
{%- endmacro %}

{# An aggregate over `year`, `value`, `period` and `is_fitted`: the slope, with its limits. #}
{% macro fit_of_trend() -%}
    case
        when count(*) filter (where is_fitted) > 1
            then stepped_trend(
                list(struct_pack(year, value, period) order by year) filter (where is_fitted)
            )
    end
{%- endmacro %}

{% set fractions = {'paf': 'paf', 'attributable_burden': 'paf', 'scenario_impact': 'pif'} %}
-- Limits are read in single precision, hence the tolerance.
{% for mart, fraction in fractions.items() %}
    select
        '{{ mart }}' as mart,
        location,
        year,
        sex,
        risk,
        cause
    from {{ ref(mart) }}
    where greatest({{ fraction }}, {{ fraction }}_upper) > 1 + 1e-6
    {{ 'union all' if not loop.last }}
{% endfor %}

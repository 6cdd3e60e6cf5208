{#- For each band of each of `comparisons`, what turns a change in a cause's rate into years. `tables`
    is from `bands_used`. -#}
{% macro arriaga_by_age(comparisons, tables) -%}
    with weighted as (
        select
            comparisons.location_from,
            comparisons.year_from,
            comparisons.location,
            comparisons.year_to,
            comparisons.sex,
            bool_or(one.is_flagged or other.is_flagged) as is_flagged,
            unnest(arriaga_weights(list(
                struct_pack(
                    one.age_start,
                    rate_from := one.mortality_rate,
                    rate_to := other.mortality_rate,
                    one.width_years,
                    fraction_from := one.fraction_lived,
                    fraction_to := other.fraction_lived
                ) order by one.age_start
            )), recursive := true)
        from {{ comparisons }} as comparisons
        inner join {{ tables }} as one
            on
                comparisons.location_from = one.location
                and comparisons.year_from = one.year
                and comparisons.sex = one.sex
        inner join {{ tables }} as other
            on
                comparisons.location = other.location
                and comparisons.year_to = other.year
                and comparisons.sex = other.sex
                and one.age_start = other.age_start
        group by
            comparisons.location_from,
            comparisons.year_from,
            comparisons.location,
            comparisons.year_to,
            comparisons.sex
    )

    select * replace (age_start::integer as age_start) from weighted
{%- endmacro %}

{#- Each leaf cause's part of each band's effect (the China CVD supplement's eq. 4.6). -#}
{% macro arriaga_by_cause(by_age, tables, deaths) -%}
    -- Each band of a comparison twice: once for the table that it starts from, once for the other.
    with sides as (
        select
            * exclude (location),
            location as location_to,
            unnest([location_from, location]) as location,
            unnest([year_from, year_to]) as year,
            unnest([-1, 1]) as direction
        from {{ by_age }}
    ),

    of_leaves as (
        select * rename (age_start as deaths_start)
        from {{ deaths }}
        where cause in (select cause from {{ ref('int_causes__leaves') }})
    ),

    changes as materialized (
        select
            sides.location_from,
            sides.year_from,
            sides.location_to as location,
            sides.year_to,
            sides.sex,
            sides.age_start,
            tables.age_end,
            deaths.cause,
            sum(sides.direction * tables.mortality_rate * deaths.deaths / tables.deaths) as rate_change,
            sum(tables.mortality_rate * deaths.deaths / tables.deaths) as rate_sum
        from sides
        inner join {{ tables }} as tables
            using (location, year, sex, age_start)
        inner join of_leaves as deaths using (location, year, sex, deaths_start)
        group by all
    ),

    -- Grouped and joined, which takes a third of a window's time.
    bands as materialized (
        from {{ by_age }}
        inner join (
            select
                location_from, year_from, location, year_to, sex, age_start,
                sum(rate_sum) as band_sum
            from changes
            group by all
        ) using (location_from, year_from, location, year_to, sex, age_start)
    )

    select
        changes.* exclude (rate_change, rate_sum),
        {% for part in ['direct', 'indirect', 'interaction'] %}
            by_age.{{ part }}_sensitivity * changes.rate_change
            + by_age.{{ part }}_timing * (changes.rate_sum / by_age.band_sum) as {{ part }}_years,
        {% endfor %}
        direct_years + indirect_years + interaction_years as contribution_years,
        if(by_age.is_flagged, 'One of the two life tables is flagged; see life_tables.', null) as note
    from changes
    inner join bands as by_age
        using (location_from, year_from, location, year_to, sex, age_start)
{%- endmacro %}

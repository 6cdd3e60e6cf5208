{{ config(materialized='view') }}
-- The kernels' arguments. All strata of a cause and measure go in one row, since sums over places
-- and sexes are taken draw by draw. A year that a shock keeps from the fit goes as unobserved.
with grids as (
    select
        cause,
        measure,
        location,
        sex,
        list(struct_pack(
            year,
            age_start,
            value := if(is_shock or year <= causes.peak_year, null, value),
            population,
            standard_share,
            yll_per_death := if(is_shock, null, yll_per_death)
        )) as cells
    from {{ ref('int_projection__cells') }}
    left join {{ ref('int_shocks__causes') }} as causes using (location, cause, measure)
    group by all
)

select
    cause,
    measure,
    list(struct_pack(location, sex, strata.parts, grids.cells) order by location, sex) as strata,
    (select json_group_object(setting, value)::varchar from {{ ref('int_projection__settings') }})
        as settings
from grids
inner join {{ ref('int_projection__strata') }} as strata using (measure, location, sex)
group by cause, measure

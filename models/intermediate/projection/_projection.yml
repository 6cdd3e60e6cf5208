models:
  - name: int_projection__ageing
    description: One row per place, sex, pair of years, cause and measure.
    config: {meta: {grain: [location, sex, year_from, year_to, cause, measure]}}
    columns:
      - {name: location, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: year_from, data_type: integer}
      - {name: year_to, data_type: integer}
      - {name: cause, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: total_from, data_type: double}
      - {name: total_to, data_type: double}
      - {name: total_change, data_type: double}
      - {name: population_growth, data_type: double}
      - {name: population_ageing, data_type: double}
      - {name: rate_change, data_type: double}
      - {name: note, data_type: varchar}
  - name: int_projection__cells
    description: One row per cause, fitted measure, place, sex, year and band, at every level.
    config: {meta: {grain: [location, year, sex, age_start, cause, measure]}}
  - name: int_projection__figures
    description: One row per cause, measure, place, sex, year and band, and one for all bands.
    config: {meta: {grain: [location, year, sex, age_start, cause, measure]}}
    columns:
      - {name: location, data_type: varchar}
      - {name: sex, data_type: varchar}
      - {name: year, data_type: integer}
      - {name: cause, data_type: varchar}
      - {name: measure, data_type: varchar}
      - {name: age_start, data_type: integer}
      - {name: is_projected, data_type: boolean}
      - {name: population, data_type: double}
      - {name: observed_value, data_type: double}
      - {name: value, data_type: double}
      - {name: value_lower, data_type: double}
      - {name: value_upper, data_type: double}
      - {name: rate_per_100k, data_type: double}
      - {name: rate_lower, data_type: double}
      - {name: rate_upper, data_type: double}
      - {name: probability, data_type: double}
      - {name: probability_lower, data_type: double}
      - {name: probability_upper, data_type: double}
      - {name: life_expectancy, data_type: double}
      - {name: life_expectancy_lower, data_type: double}
      - {name: life_expectancy_upper, data_type: double}
      - {name: is_left_out, data_type: boolean}
      - {name: shock_note, data_type: varchar}
      - {name: failure, data_type: varchar}
      - {name: has_ended, data_type: boolean}
      - {name: share_kept, data_type: double}
      - {name: note, data_type: varchar}
  - name: int_projection__jobs
    description: One row per cause and fitted measure.
    config: {meta: {grain: [cause, measure]}}
  - name: int_projection__places
    description: >-
      One row per place. `is_redrawn` if its parts change and its area does not, and `has_ended` if
      the place above it goes on without it. In `partial_years` the population of a part is missing.
    config: {meta: {grain: [location]}}
  - name: int_projection__policy_causes
    description: One row per cause.
    config: {meta: {grain: [cause]}}
  - name: int_projection__settings
    description: One row per setting that the kernels take.
    config: {meta: {grain: [setting]}}
  - name: int_projection__strata
    description: One row per fitted measure, place and sex, at every level.
    config: {meta: {grain: [measure, location, sex]}}
  - name: int_projection__subjects
    description: One row per cause and measure that is fitted, asked for or not.
    config: {meta: {grain: [cause, measure]}}
    columns:
      - {name: measure, data_type: varchar}
      - {name: cause, data_type: varchar}
      - {name: is_asked, data_type: boolean}
      - {name: is_for_outlook, data_type: boolean}
      - {name: note, data_type: varchar}
      - {name: parent, data_type: varchar}
      - {name: sum_of, data_type: "varchar[]"}
      - {name: level, data_type: integer}
      - {name: highest_rate, data_type: double}

models:
  - name: int_change__boundaries
    description: One row per place that gains or loses territory, with the years in which it does.
  - name: int_premature__strata
    description: One row per location, year and sex, at every level.
  - name: int_premature__sdg_causes
    description: One row per leaf cause in SDG indicator 3.4.1.
  - name: int_change__causes
    description: One row per cause, and one for the SDG total.
  - name: int_change__deaths
    description: One row per location, year, sex, age band and cause with deaths.
  - name: int_change__year_pairs
    description: One row per location, sex, measure and pair of years.
  - name: int_change__life_table_bands
    description: One row per location, year, sex and age band.
  - name: int_trends__series
    description: One row per location, sex, cause, measure and year.
  - name: int_arriaga__by_age
    description: One row per pair of life tables and age band.
  - name: int_arriaga__by_cause
    description: One row per pair of life tables, age band and leaf cause.
  - name: int_gains__scenarios
    description: One row per location, sex, cause and scenario.

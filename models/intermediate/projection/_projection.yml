models:
  - name: int_projection__subjects
    description: One row per cause and measure that is fitted, asked for or not.
  - name: int_projection__places
    description: >-
      One row per place. `is_redrawn` if its parts change and its area does not, and `has_ended` if the
      place above it goes on without it. In `partial_years` the population of a part is missing.
  - name: int_projection__strata
    description: One row per fitted measure, place and sex, at every level.
  - name: int_projection__cells
    description: One row per cause, fitted measure, place, sex, year and band, at every level.
  - name: int_projection__jobs
    description: One row per cause and fitted measure.
  - name: int_projection__figures
    description: One row per cause, measure, place, sex, year and band, and one for all bands.
  - name: int_projection__ageing
    description: One row per place, sex, pair of years, cause and measure.

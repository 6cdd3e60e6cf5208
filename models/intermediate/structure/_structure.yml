models:
  - name: int_sexes__ancestry
    description: One row per analysed sex and sex that includes it.
  - name: int_locations__hierarchy
    description: One row per named place and ancestor, itself included.
  - name: int_locations__ancestry
    description: One row per place of the study and ancestor, itself included.
  - name: int_locations__leaves
    description: One row per leaf place.
  - name: int_locations__years
    description: One row per leaf place and year in which the study has deaths.
  - name: int_ages__given_bands
    description: One row per input table and distinct age band.
  - name: int_ages__boundaries
    description: One row per age that is a boundary in some places and years only.
  - name: int_ages__placements
    description: One row per place, year, sex and band of deaths as filed, and band it goes to.
  - name: int_ages__bands
    description: One row per analysis band.
  - name: int_ages__death_bands
    description: One row per band in which deaths are prepared.
  - name: int_ages__standard_weights
    description: One row per analysis band.
  - name: int_population__fine
    description: One row per leaf place, year, sex and band of the population's own.
  - name: int_population__cells
    description: One row per leaf place, year, sex and analysis band.

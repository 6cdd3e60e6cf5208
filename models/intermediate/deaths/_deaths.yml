models:
  - name: int_deaths__coding_jumps
    description: One row per place, year, and cause or garbage group that jumped.
  - name: int_deaths__coded
    description: One row per place, year, sex, death band, cause and garbage group, as filed.
  - name: int_deaths__candidate_cells
    description: >-
      One row per unlocated row of `int_deaths__coded` and cell that it could belong to.
  - name: int_deaths__located
    description: One row per leaf place, year, sex, death band, cause and garbage group.
  - name: int_deaths__quality
    description: One row per place, year, sex and garbage code (NULL for all others), at every level.
  - name: int_deaths__filed_strata
    description: One row per place, observed year and sex, at every level.
  - name: int_deaths__filed_cells
    description: One row per place, observed year, sex and band, at every level.

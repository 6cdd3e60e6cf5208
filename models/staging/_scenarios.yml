models:
  - name: stg_survey
    description: One row per row of `survey`, typed.
  - name: stg_scenarios
    description: >-
      One row per row of the study's `scenarios`, and of the ready scenarios that it asks for.
  - name: stg_pathways
    description: One row per row of `pathways`, typed.
  - name: stg_kernel_settings
    description: One row per setting that the Python models read.

models:
  - name: checks_coding
    description: One row per check for codes that may be of another system, or count a death twice.

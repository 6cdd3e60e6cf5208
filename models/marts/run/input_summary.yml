models:
  - name: input_summary
    description: >-
      One row per input table, file and year: what was read, set aside and used. A row of a file
      with counts across its columns is one row for each count. Totals are deaths or people, and
      NULL for other tables.
    data_tests:
      - unique_key: {arguments: {columns: [table_name, file, year]}}
    columns:
      - {name: table_name, data_type: varchar, description: "The input table."}
      - {name: file, data_type: varchar, description: "The path within the study folder."}
      - name: year
        data_type: integer
        description: The calendar year; NULL for rows that have none, or left before it was read.
      - {name: rows_read, data_type: bigint, description: "The rows that the file gave."}
      - name: total_read
        data_type: double
        description: The sum of their counts; NULL if some left before their counts were read.
      - name: rows_set_aside
        data_type: bigint
        description: The rows that were totals or copies, or that a setting left out.
      - name: total_set_aside
        data_type: double
        description: The sum of their counts; NULL where `total_read` is.
      - name: rows_used
        data_type: bigint
        description: The rows that went on to the build, after any were joined or unfolded.
      - name: total_used
        data_type: double
        description: >-
          The sum of their counts. It includes certificates that only inform redistribution, and a
          parent place's own rows of population.
      - name: why_set_aside
        data_type: varchar
        description: Each reason, with its rows and their total.

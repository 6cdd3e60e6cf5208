burden_warehouse:
  target: local
  outputs:
    local:
      type: duckdb
      # Private to the build. Readers open OUT/burden.duckdb, which is published from it.
      # burden.plugin puts in the folder: dbt would read its name as a URL, and cut it at # or ?.
      path: BURDEN_OUT/.build/build.duckdb
      threads: 2
      disable_transactions: true
      module_paths: [.]
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: false
      plugins:
        - {module: python_udfs.plugin, alias: kernels}
        - {module: burden.plugin, alias: study}

PYTHON ?= python3
SHARED := $(or $(BURDEN_SHARED),../shared)
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# The published file must open in the engine that BI drivers embed, and by Superset's route.
OLD_CLIENT := duckdb==1.1.3 duckdb-engine==0.17.0 sqlalchemy==1.4.54
CLIENTS := $(VENV)/clients
PEERS := lifetables==0.0.11 polars-utils==0.1.12 PHStatsMethods==0.1.16

.PHONY: build test pytest lint clients bench setup docs record lock clean

build: setup
	$(BIN)/dbt build

test: lint pytest

# xdist would start with the files that have most tests, and leave the slow ones to the end.
# BLAS's own threads would wait for each other on cores that the tests keep busy.
pytest: $(VENV)/old-duckdb
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

lint: setup
	$(BIN)/ruff format --check
	$(BIN)/ruff check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/sqlfluff lint --processes 2 --disable-progress-bar models analyses tests/dbt burden

# Superset, R and LibreOffice on real builds. Needs micromamba, Chromium and LibreOffice Calc.
clients: $(CLIENTS)/superset/installed $(CLIENTS)/r/bin/Rscript | setup
	CLIENTS=$(abspath $(CLIENTS)) $(BIN)/pytest tests/clients/check_*.py

bench: $(VENV)/peers
	PYTHONPATH=$(VENV)/peers $(BIN)/python -m benchmarks.kernels
	$(BIN)/python -m benchmarks.attribution_speed
	$(BIN)/python -m benchmarks.scenario_speed
	$(BIN)/python -m benchmarks.projection speed $(SHARED) --countries 10
	$(BIN)/python -m benchmarks.builds
	$(BIN)/python -m benchmarks.topics
	$(BIN)/python -m benchmarks.first_release

setup: $(VENV)/installed

$(VENV)/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14) and "Needs Python 3.11, 3.12 or 3.13: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --no-deps --requirement requirements.txt
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

$(VENV)/old-duckdb: | setup
	$(BIN)/pip install --quiet --no-deps --target $@ $(OLD_CLIENT)

$(VENV)/peers: | setup
	$(BIN)/pip install --quiet --no-deps --target $@ $(PEERS)

$(CLIENTS)/superset/installed: tests/clients/superset-requirements.txt | setup
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --no-deps --no-compile --requirement $<
	touch $@

$(CLIENTS)/r/bin/Rscript: | setup
	micromamba create --yes --quiet --prefix $(abspath $(CLIENTS))/r --override-channels \
		--channel conda-forge r-duckdb

docs: setup
	$(BIN)/python -m burden.manual

# Adds new commands, settings, columns and functions to the record of what must be kept.
record: setup
	$(BIN)/python -m tests.released.record

# Pins names and versions only. Needs uv.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-annotate \
		--custom-compile-command 'make lock' --output-file requirements.txt pyproject.toml

clean:
	rm -rf $(VENV) warehouse target logs

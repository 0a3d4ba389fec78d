# Each target sets up what it needs in .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST := build/lowest
AT_LOWEST := tests/examples tests/test_windows.py tests/model/test_plain.py \
	tests/files/test_sheets.py tests/files/test_dates.py tests/postings/test_layouts.py

# pytest has a worker for each core, so a library's own threads would only get in the way.
ONE_THREAD := OPENBLAS_NUM_THREADS=1 POLARS_MAX_THREADS=1

.PHONY: demo test lint docs benchmark wheel lowest clean

demo: $(VENV)/.core
	$(BIN)/tariffc demo

test: $(VENV)/.test
	$(ONE_THREAD) $(BIN)/pytest -n auto --dist worksteal $(ARGS)

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict engine
	$(BIN)/lint-imports

docs: $(VENV)/.core
	$(BIN)/python docs/rule_classes.py
	$(BIN)/python docs/generate.py

benchmark: $(VENV)/.benchmark
	$(BIN)/python -m benchmarks $(ARGS)

# setuptools would pack whatever an earlier build left in build/.
wheel: $(BIN)/python
	rm -rf build dist
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .

# The wheel, with the lowest version of each dependency, away from the source.
lowest: wheel
	$(BIN)/python -m venv --clear $(LOWEST)
	$(BIN)/python .ci/lowest.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check \
		--constraint $(LOWEST)/constraints.txt --no-compile dist/*.whl pytest pytest-xdist
	$(ONE_THREAD) $(LOWEST)/bin/pytest -q -n auto --dist worksteal $(AT_LOWEST)
	cd $(LOWEST) && bin/tariffc run ../../examples/new-york-summer-day --market da --out day

clean:
	rm -rf $(VENV) build dist *.egg-info .mypy_cache .ruff_cache .pytest_cache .import_linter_cache

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tariffc needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.core: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.test: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[test]'
	touch $@ $(VENV)/.core

$(VENV)/.lint: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[lint,dask]'
	touch $@ $(VENV)/.core

$(VENV)/.benchmark: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[benchmark]'
	touch $@ $(VENV)/.core

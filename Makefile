PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint types wheel benchmarks clean

demo: .venv/base-installed
	$(BIN)/bspm demo

test: .venv/dev-installed
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: .venv/dev-installed
	$(BIN)/mypy --strict acquire drivers simulators

# Installs a built wheel into a clean environment outside the checkout, and runs the demo there.
wheel: .venv/dev-installed
	$(BIN)/python -m tests.installed wheel

benchmarks: .venv/benchmarks-installed
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.accuracy

clean:
	rm -rf .venv build dist *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/base-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/%-installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@ .venv/base-installed

PYTHON ?= python3
BIN := .venv/bin
# As an installation would. Where Python may not cache bytecode, each start would compile again.
COMPILE := $(BIN)/python -m compileall -q acquire drivers simulators

.PHONY: demo test lint types wheel benchmarks clean

demo: .venv/base-installed
	$(BIN)/bspm demo

# Many tests wait on real time, so three run at once even on two cores.
test: .venv/dev-installed
	$(COMPILE)
	$(BIN)/pytest --numprocesses 3 --dist worksteal

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

types: .venv/dev-installed
	$(BIN)/mypy --strict acquire drivers simulators

# Installs a built wheel into a clean environment outside the checkout, and runs the demo there.
wheel: .venv/dev-installed
	$(BIN)/python -m tests.installed wheel

benchmarks: .venv/benchmarks-installed
	$(COMPILE)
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

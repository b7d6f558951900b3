PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test lint bench setup

verify: setup
	$(BIN)/efxcheck verify $(ARGS)

test: setup
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: setup
	$(BIN)/python -m benchmarks $(ARGS)

setup: .venv/installed

# The solvers are compiled here, so that no later command waits for it.
.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	$(BIN)/python -m compileall -q problems reductions solvers efxcheck
	$(BIN)/python -m solvers.warm_up
	touch $@

PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test formal formal-test lint bench setup has-coq

verify: setup
	$(BIN)/efxcheck verify $(ARGS)

test: setup
	$(BIN)/pytest -n auto --maxprocesses 8 --dist worksteal $(ARGS)

formal: has-coq setup
	$(BIN)/python -m formal.check

# These tests spoil a copy of the proofs or of the Python, and see that `make formal` would fail.
formal-test: has-coq setup
	$(BIN)/pytest formal $(ARGS)

has-coq:
	@command -v coqc >/dev/null || { \
		echo "This needs Coq 8.16, and coqc is not on the PATH. To install it:"; \
		echo "  on Debian 12:  sudo apt-get update && sudo apt-get install coq"; \
		echo "  with opam:     opam install coq.8.16.1"; \
		echo "make verify and make test do not need it."; \
		exit 1; } >&2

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

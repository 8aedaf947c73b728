PYTHON ?= python3
BIN := .venv/bin

# The tests start Python many times, and each start would compile the engine again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint generated lowest

demo: .venv/installed
	$(BIN)/mxrules build examples/b737-aileron --out build/demo

test: .venv/installed-dev
	$(BIN)/pytest -q -n auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

generated: .venv/installed-dev
	$(BIN)/python -m tools.generate

# The tests, on the oldest libraries that pyproject.toml allows. TESTS chooses some.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	$(PYTHON) -m tools.lowest > build/lowest/constraints.txt
	build/lowest/bin/python -m pip install -q -c build/lowest/constraints.txt -e '.[test]'
	build/lowest/bin/pytest -q -n auto --dist worksteal $(TESTS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e '.[pdf]'
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q -e '.[dev]'
	touch $@ .venv/installed

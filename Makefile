PYTHON ?= python3
BIN := .venv/bin
# pip does this for an ordinary install, but not for an editable one.
COMPILE := $(BIN)/python -m compileall -q qyconvert plugin_host tui

.PHONY: demo test lint

demo: .venv/.installed
	$(BIN)/qyconvert info examples/night-bus.syx
	$(BIN)/qyconvert export examples/night-bus.syx -o demo --overwrite

test: lint
	$(BIN)/pytest -n 2 --dist loadfile

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	$(COMPILE)
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e '.[dev]'
	$(COMPILE)
	touch $@ .venv/.installed

PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test accuracy lint wheel-test docs screenshot

demo: .venv/installed
	$(BIN)/scriven demo

test: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist worksteal

accuracy: .venv/installed-dev
	$(BIN)/pytest -n 2 -raP tests/accuracy/floors.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-test: .venv/installed-dev
	tests/wheel.sh $(PYTHON)

docs: .venv/installed
	$(BIN)/python docs/tools/reference.py

screenshot: .venv/installed
	docs/tools/screenshot.sh

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed

PYTHON ?= python3
BIN := .venv/bin
LOWEST ?= .venv/lowest

.PHONY: demo serve test quick lowest install format browser

demo: .venv/installed
	$(BIN)/hangarplan demo

serve: .venv/installed-web
	$(BIN)/hangarplan serve $(FLAGS)

install: .venv/installed

test: .venv/installed-dev browser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m compileall -q hangarplan simulator scenarios ga robustness
	$(BIN)/pytest -n 2 --dist worksteal

# These tests run no search and start no server. The first time, they also compile for a minute.
QUICK := tests/simulator tests/scenarios tests/robustness tests/hangarplan/common \
	$(addprefix tests/hangarplan/inputs/,reading project airmes building events commitments) \
	tests/hangarplan/planning/validation tests/hangarplan/tasks/inputs tests/hangarplan/line/inputs
# Among them, these compile, write whole examples or try thousands of cases.
SLOWER := test_compiling.py test_example.py test_never_later.py test_day_by_day.py test_sizes.py

quick: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist worksteal -m "not shared" $(addprefix --ignore-glob=*/,$(SLOWER)) $(QUICK)

# This runs the main jobs with every dependency at its lowest stated version. It compiles for some
# minutes, unless FLAGS=--no-search leaves out the jobs that search.
lowest: $(LOWEST)/installed
	NUMBA_CACHE_DIR="$(abspath $(LOWEST))/cache" $(LOWEST)/bin/python -m tests.lowest $(FLAGS)

$(LOWEST)/installed: pyproject.toml
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/pip install --quiet uv
	$(LOWEST)/bin/uv pip install --quiet --python $(LOWEST)/bin/python --resolution lowest-direct \
	  --requirements pyproject.toml --extra cluster --extra rl --extra web --editable .
	touch $@

# The screen's tests drive the system's Chromium. A user who may not install it sees them skipped.
browser:
	@command -v chromium >/dev/null || { \
	  echo "Installing Chromium, for the tests of the screen."; \
	  [ "$$(id -u)" = 0 ] || root="sudo -n"; \
	  apt="$$root env DEBIAN_FRONTEND=noninteractive apt-get -qq"; \
	  { $$apt update; $$apt install --yes --no-install-recommends chromium fonts-dejavu-core; } >/dev/null; \
	} || { \
	  echo "The screen's tests need chromium on the PATH. On Debian: sudo apt-get install chromium" >&2; \
	  [ "$$(id -u)" != 0 ]; \
	}

format: .venv/installed-dev
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hangarplan needs Python 3.11 or later: run make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-web: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[web]'
	touch $@ .venv/installed

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed .venv/installed-web

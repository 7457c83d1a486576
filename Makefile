# Every target builds the environment it needs. To choose the interpreter: make run PYTHON=python3.12

VENV := .venv
BIN := $(VENV)/bin
NEW_ENOUGH := -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for name in python3 python python3.13 python3.12 python3.11; do \
	$$name $(NEW_ENOUGH) 2>/dev/null && echo $$name && break; done)

# A file's tests stay with one worker, so that they share their server and browser.
# Left to itself, xdist would start the files of fewest tests last, and those are the slow browser tests.
PYTEST := -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test lint test-wheel test-lowest test-platforms constraints clean

run: $(VENV)/has-kernels
	$(BIN)/biclique-explorer open $(ARGS)

# The tests start many processes on busy cores: none should compile the source again, or spin BLAS threads.
test: $(VENV)/has-test
	$(BIN)/python -m compileall -q explorer miners
	$(BIN)/python -m miners.warmup
	OPENBLAS_NUM_THREADS=1 $(BIN)/python $(PYTEST) $(ARGS)

lint: $(VENV)/has-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# Installs the wheel, or ARGS (such as git+file://...), outside the checkout and uses it there.
test-wheel: $(VENV)/has-test
	$(BIN)/python -m tests.installation $(ARGS)

# The tests, with the oldest release of each dependency that pyproject.toml allows.
test-lowest: $(VENV)/has-app
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv venv --clear --python $(BIN)/python $(VENV)/lowest
	$(BIN)/uv pip install --python $(VENV)/lowest --resolution lowest-direct --editable '.[test]'
	NUMBA_CACHE_DIR=$(abspath $(VENV))/lowest/kernels $(VENV)/lowest/bin/python $(PYTEST) $(ARGS)

# Asks pip whether each system and Python that we claim gets a wheel of every dependency.
test-platforms: $(VENV)/has-test
	$(BIN)/python -m pip install --quiet --upgrade pip
	$(BIN)/python -m scripts.check_wheels

# After a change of dependencies. To move on to the newest releases: make constraints ARGS=--upgrade
constraints:
	$(PYTHON) -m venv $(VENV)/uv
	$(VENV)/uv/bin/python -m pip install --quiet --disable-pip-version-check uv
	$(VENV)/uv/bin/uv pip compile pyproject.toml --extra test --extra lint --universal --python-version 3.11 \
		--quiet --no-annotate --custom-compile-command 'make constraints' --output-file constraints.txt $(ARGS)

clean:
	rm -rf $(VENV)

$(VENV)/has-app: pyproject.toml constraints.txt
	@$(or $(PYTHON),false) $(NEW_ENOUGH) || { \
		echo "Biclique Explorer needs Python 3.11 or later, and found: $$($(or $(PYTHON),python3) --version 2>&1)"; \
		echo "Install one from python.org, or say where it is: make run PYTHON=/path/to/python3.12"; \
		exit 1; } >&2
	@echo "Building the environment in $(VENV). This takes a minute or two, once."
	$(PYTHON) -m venv --clear $(VENV)
	$(INSTALL) --editable .
	@touch $@

$(VENV)/has-kernels: $(VENV)/has-app $(wildcard miners/kernels/*.py miners/kernels/*/*.py)
	$(BIN)/python -m miners.warmup
	@touch $@

$(VENV)/has-lint: $(VENV)/has-test

$(VENV)/has-test $(VENV)/has-lint: $(VENV)/has-%: $(VENV)/has-app
	$(INSTALL) --editable '.[$*]'
	@touch $@

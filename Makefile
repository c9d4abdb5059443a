# Each target sets up all that it needs, in a virtual environment of its own.

PYTHON ?= python3
VENV ?= .venv
PAGE ?= build/reproduction.html

BIN := $(CURDIR)/$(VENV)/bin
PIP := "$(BIN)/python" -m pip --disable-pip-version-check install --quiet
export PATH := $(BIN):$(PATH)

.PHONY: reproduce test lint bench build compiler clean

reproduce: build
	"$(BIN)/lcpf77" reproduce --html "$(abspath $(PAGE))"

test: build $(VENV)/has-test
	@.ci/provide simh || echo "Without simh, the test against the simulated VAX is skipped."
	"$(BIN)/pytest" $(TESTS)

lint: build $(VENV)/has-lint
	@.ci/provide ftnchek
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"
	.ci/lint-fortran

bench: build $(VENV)/has-bench
	@.ci/provide siconos || echo "Without Siconos, its solvers are left out of the race."
	"$(BIN)/python" -m benchmarks $(BENCH)

# An editable install: a changed Fortran file is compiled again on the next import.
build: compiler $(VENV)/has-lcpf77

compiler:
	@.ci/provide gfortran

$(VENV)/pyvenv.cfg:
	@PYTHON="$(PYTHON)" .ci/provide venv headers
	"$(PYTHON)" -m venv $(VENV)

$(VENV)/has-lcpf77: pyproject.toml $(VENV)/pyvenv.cfg | compiler
	$(PIP) "meson-python>=0.18" ninja "numpy>=2"
	$(PIP) --no-build-isolation --config-settings=build-dir=$(VENV)/build --editable ".[scipy,plot,progress]"
	@mkdir -p build && touch $@

PACKAGES_test := pytest distributed openpyxl h5py pandas
PACKAGES_lint := "ruff==0.17.*" "mypy==2.5.*"
PACKAGES_bench := quantecon daqp osqp piqp highspy threadpoolctl

$(VENV)/has-%: $(VENV)/has-lcpf77
	$(PIP) $(PACKAGES_$*)
	@touch $@

clean:
	rm -rf build dist .venv*

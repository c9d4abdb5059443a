# Each target sets up all that it needs, in a virtual environment of its own.

PYTHON ?= python3
VENV ?= .venv
PAGE ?= build/reproduction.html
JOBS ?= auto

BIN := $(CURDIR)/$(VENV)/bin
PIP := "$(BIN)/python" -m pip --disable-pip-version-check install --quiet
export PATH := $(BIN):$(PATH)

.PHONY: reproduce test test-checked test-oldest test-newest lint bench docs wheels windows-wheel test-windows wine build compiler clean

reproduce: build
	"$(BIN)/lcpf77" reproduce --html "$(abspath $(PAGE))"

# The first import compiles what has changed, which the processes of the tests must not all do at once.
test: build $(VENV)/has-test
	@.ci/provide simh || echo "Without simh, the test against the simulated VAX is skipped."
	@"$(BIN)/lcpf77" --version
	OPENBLAS_NUM_THREADS=1 "$(BIN)/pytest" --numprocesses $(JOBS) --dist worksteal $(TESTS)

test-checked:
	$(MAKE) test VENV=.venv-checked FFLAGS="-g -fcheck=all -finit-real=nan"

test-oldest test-newest: test-%: compiler
	PYTHON="$(PYTHON)" .ci/versions $* --numprocesses $(JOBS) --dist worksteal $(TESTS)

lint: build $(VENV)/has-lint
	@.ci/provide ftnchek
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"
	.ci/lint-fortran

bench: build $(VENV)/has-bench
	@.ci/provide siconos || echo "Without Siconos, its solvers are left out of the race."
	"$(BIN)/python" -m benchmarks $(BENCH)

docs: build $(VENV)/has-docs
	rm -rf build/manual
	"$(BIN)/sphinx-build" --quiet --fail-on-warning --conf-dir docs/site . build/manual
	@echo "The manual is build/manual/index.html"

wheels: windows-wheel compiler
	.ci/linux-wheel

windows-wheel: build/windows/has-python
	.ci/windows/wheel

test-windows: windows-wheel build/windows/has-test
	.ci/windows/test $(TESTS)

wine:
	@.ci/provide wine mingw conda

build/windows/has-python: .ci/windows/set-up | wine $(VENV)/has-wheels
	.ci/windows/set-up
	@touch $@

# pip asks this system which requirements apply, so those that only Windows has are named.
build/windows/has-test: Makefile build/windows/has-python
	.ci/windows/pip install --upgrade --no-compile --target build/windows/python/Lib/site-packages \
	  $(PACKAGES_test) scipy matplotlib tqdm colorama tzdata
	@touch $@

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

PACKAGES_test := pytest pytest-xdist distributed openpyxl h5py pandas highspy psutil
PACKAGES_lint := "ruff==0.17.*" "mypy==2.5.*"
PACKAGES_bench := quantecon daqp osqp piqp highspy scikit-learn threadpoolctl
PACKAGES_docs := "sphinx>=8.1,<10" "myst-parser>=4,<6" furo
PACKAGES_wheels := build wheel "auditwheel>=6.8"

$(VENV)/has-%: Makefile $(VENV)/has-lcpf77
	$(PIP) $(PACKAGES_$*)
	@touch $@

clean:
	rm -rf build dist .venv*

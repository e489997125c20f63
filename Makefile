PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --no-compile --only-binary numba,llvmlite,numpy,scipy
# The pinned versions have no wheels for Intel Macs or for the newest Python.
INSTALL = $(PIP) --constraint constraints.txt --editable ".[$(EXTRAS)]" || \
	{ echo "The pinned versions do not install here: taking others." && $(PIP) --editable ".[$(EXTRAS)]"; }

.PHONY: reproduce study test quick lab handouts book bench lint notebooks

reproduce: .venv/.book
	$(BIN)/r2moead reproduce

# The paper's whole experiment, afresh. It can be stopped, and the same command resumes.
study: .venv/.book
	$(BIN)/r2moead study --out study
	$(BIN)/r2moead report study --out report

test: .venv/.test
	$(BIN)/pytest --nbval --nbval-current-env -n auto --maxprocesses 4 --dist loadfile \
		notebooks/*.ipynb r2moead tests

# The paper's ideas alone, in under a minute.
quick: .venv/.test
	$(BIN)/pytest @tests/core.txt

# In a container the reader is often root. The server still needs its token, on localhost alone.
lab: .venv/.book
	$(BIN)/jupyter lab notebooks/00_start_here.ipynb --ServerApp.root_dir=. --allow-root \
		--ContentsManager.pre_save_hook=r2moead.book.pairs.keep_version

handouts: .venv/.handouts
	$(BIN)/r2moead handouts

# For a release only, since each copy stays in the history.
book: .venv/.handouts
	$(BIN)/r2moead handouts --out build/kit
	cp build/kit/student/book.pdf docs/book.pdf

bench: .venv/.bench
	$(BIN)/python benchmarks/speed.py

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Runs the .py sources and stores their .ipynb pairs: all, or those named as in ONLY=04.
notebooks: .venv/.book
	$(BIN)/python tools/store_notebooks.py notebooks/$(ONLY)*.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.%: EXTRAS = lab,$*
.venv/.book: EXTRAS = lab

.venv/.book .venv/.test .venv/.handouts .venv/.bench: .venv/.%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL)
	touch $@ .venv/.book

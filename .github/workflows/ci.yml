name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish the student's site to GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm  # .ci/run installs Debian's packages
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run

  # The README's two commands for a machine without make, and what depends on the system.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install ".[handouts,lab]"
      - run: python -m r2moead reproduce
      - run: python -m pip install pytest pymoo
      - name: Test the core, the locks and the checkpoints
        run: >-
          python -m pytest "@tests/core.txt" tests/test_ledger.py
          tests/engine/test_stopping.py tests/engine/test_verification.py

  # First switch Pages on: in the repository's Settings, under Pages, set Source to GitHub Actions.
  pages:
    if: inputs.publish
    needs: everything
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install --constraint constraints.txt ".[handouts]"
      # The keys are not published. To have them, build the kit at home with the same seed.
      - run: r2moead handouts ${SEED:+--seed "$SEED"}
        env:
          SEED: ${{ secrets.WORKSHEET_SEED }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: handouts/student
      - id: deploy
        uses: actions/deploy-pages@v5

# A sample for GitHub Actions, which reads it from .github/workflows/ at the top of the repository.
# It checks the programme, and shows on a pull request's summary page what changes and why.
name: mxrules

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  PROGRAMME: {{ folder }} # the programme's folder, from the top of the repository

jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # diff reads the commit that the pull request starts from
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      # The engine is on no package index. Set the repository variable MXRULES_SOURCE to your own
      # copy: the path of a wheel in this repository, or a git address with a tag or a commit.
      - name: Install the engine
        env:
          SOURCE: ${{ vars.MXRULES_SOURCE }}
        run: python -m pip install "${SOURCE:?set the repository variable MXRULES_SOURCE}"
      - name: Check
        run: mxrules check "$PROGRAMME"
      - name: Diff
        if: github.event_name == 'pull_request'
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          if git cat-file -e "$BASE:./$PROGRAMME/program.yaml"; then
            mxrules diff "$BASE" "$PROGRAMME" --markdown >> "$GITHUB_STEP_SUMMARY"
          fi

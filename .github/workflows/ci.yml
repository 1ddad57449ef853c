name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    container:
      # .ci/run installs Debian's packages, and the runner's own Ubuntu has Chromium only as a snap.
      # Node is the version in .nvmrc. The full image has the compiler that better-sqlite3 may need on it.
      image: node:20-bookworm
      # The tests kill servers, and something has to reap the children that those leave.
      options: --init
    steps:
      - uses: actions/checkout@v5
        with:
          # The package tests clone this repository and install from it.
          fetch-depth: 0
          persist-credentials: false
      - name: Let git read a checkout that belongs to the runner's user
        run: git config --system --add safe.directory '*'
      - run: .ci/run

  image:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: docker build --tag latchkey .

# The tests on Linux check the package on R 4.2. This does so on a later R.
name: R CMD check

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    container: debian:13
    timeout-minutes: 45
    steps:
      - run: apt-get -qq update && apt-get -qq install -y git
      - uses: actions/checkout@v5
      - uses: ./.github/actions/debian
      - run: tests/packaging/r.sh

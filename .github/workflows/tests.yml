name: Tests on Linux

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  all:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 90
    steps:
      # Without git, the checkout would be an archive, and the linters could not list the files.
      - run: apt-get -qq update && apt-get -qq install -y git
      - uses: actions/checkout@v5
      - uses: ./.github/actions/debian
      - run: .ci/run

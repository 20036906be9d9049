# Builds the wheels, and keeps them as artifacts of the run. It publishes nothing.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  manylinux:
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 45
    steps:
      - run: apt-get -qq update && apt-get -qq install -y git binutils
      - uses: actions/checkout@v5
      - uses: ./.github/actions/debian
      - run: cmake/wheels.sh dist
      - uses: actions/upload-artifact@v5
        with:
          name: wheels-x86-64-linux
          path: dist

  # pyproject.toml has the settings, with which cibuildwheel also runs the tests on each wheel.
  others:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - run: pipx run "cibuildwheel>=3,<4" --output-dir dist
      - uses: actions/upload-artifact@v5
        with:
          name: wheels-${{ matrix.os }}
          path: dist

name: The core on each platform

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  core:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: boost
          create-args: libboost-headers
          condarc: "channels: [conda-forge]"
      - run: tests/platforms/run.sh "$CONDA_PREFIX/$HEADERS"
        shell: bash -el {0}
        env:
          HEADERS: ${{ runner.os == 'Windows' && 'Library/include' || 'include' }}
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.os }}
          path: build/native/digests.txt

  same-labels:
    needs: core
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v6
      - run: diff --from-file ubuntu-24.04/digests.txt ./*/digests.txt

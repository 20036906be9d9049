name: Prepare a Debian container
description: Installs what the project's scripts take for granted. They install the rest themselves.
runs:
  using: composite
  steps:
    - run: |
        apt-get -qq update
        apt-get -qq install -y --no-install-recommends bzip2 ca-certificates curl make python3-venv
        git config --global --add safe.directory "$GITHUB_WORKSPACE"
      shell: bash
    - uses: mamba-org/setup-micromamba@v2
      with:
        init-shell: none

#!/usr/bin/env bash
# misuse.sh SOURCE COMPILER [FLAG...]: each misuse in the source gives its one error, and there is no other.
set -euo pipefail

source=$1
shift
errors=$(LC_ALL=C "$@" -std=c++20 -fsyntax-only -DMISUSE "$source" 2>&1 | grep 'error: ' |
  grep -v '// error: ' || true)
mapfile -t expected < <(sed -n 's|.*;  *// error: ||p' "$source")

echo "$errors"
for words in "${expected[@]}"; do
  if [[ $(grep -c "labelprop: .*$words" <<<"$errors") != 1 ]]; then
    echo "FAILED: not exactly one error says '$words'"
    exit 1
  fi
done
if [[ $(wc -l <<<"$errors") != "${#expected[@]}" ]]; then
  echo "FAILED: there are further errors"
  exit 1
fi

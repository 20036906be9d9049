#!/usr/bin/env bash
# misuse.sh SOURCE COMPILER [FLAG...]: each misuse in the source gives its one error, and there is no other.
# Each ignored parameter gives a warning, also where our headers count as the system's.
set -euo pipefail
export LC_ALL=C

source=$1
shift
errors=$("$@" -fsyntax-only -DMISUSE "$source" 2>&1 | grep 'error: ' | grep -v '// error: ' || true)
mapfile -t expected < <(sed -n 's|.*;  *// error: ||p' "$source")

echo "$errors"
for words in "${expected[@]}"; do
  if [[ $(grep -c "labelprop: .*$words" <<<"$errors") != $(grep -c "// error: $words$" "$source") ]]; then
    echo "FAILED: not exactly one error for each misuse says '$words'"
    exit 1
  fi
done
if [[ $(wc -l <<<"$errors") != "${#expected[@]}" ]]; then
  echo "FAILED: there are further errors"
  exit 1
fi

mapfile -t expected < <(sed -n 's|.*;  *// warning: ||p' "$source")
if ((${#expected[@]} > 0)); then
  as_system=()
  for flag in "$@"; do
    [[ -d ${flag#-I}/labelprop ]] && flag=-isystem${flag#-I}
    as_system+=("$flag")
  done
  named=$("${as_system[@]}" -c -O1 -o /dev/null -DIGNORED "$source" 2>&1 |
    grep 'warning: .*labelprop: this named parameter is ignored' | grep -oP 'boost::\K\w+' | sort -u)
  if [[ $named != $(printf '%s\n' "${expected[@]}" | sort) ]]; then
    echo "FAILED: the warnings name '$named', and not '${expected[*]}'"
    exit 1
  fi
fi

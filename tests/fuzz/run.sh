#!/usr/bin/env bash
# run.sh [SECONDS [TARGET...]] fuzzes the parsers under ASan and UBSan, one after the other. Without
# a time, each gets a short seeded run. Corpora, logs and findings stay in build/fuzz.
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/setup.sh"
cd "$root"

install_packages libboost-test-dev clang-19 libclang-rt-19-dev libomp-19-dev bzip2 xz-utils
build sanitize fuzz_readers
work=build/fuzz
mkdir -p "$work/packed"
gzip -nc tests/formats/samples/snap.txt >"$work/packed/snap.gz"
for packer in bzip2 xz; do
  "$packer" -c tests/formats/samples/snap.txt >"$work/packed/snap.$packer"
done
cp tests/command/cases/files/*.{xlsx,zip,zst,bz2,json} "$work/packed"
iconv -f UTF-8 -t UTF-16 tests/formats/samples/gephi.csv >"$work/packed/utf-16.csv"

length=(-seed=1 -runs=3000)
if (($# > 0)); then
  length=(-max_total_time="$1")
fi
targets=("${@:2}")
if ((${#targets[@]} == 0)); then
  targets=(edgelist mtx metis gml graphml dot pajek gexf json gdf dl dimacs lgl matrix sif adjlist xlsx xgmml
    nodes labels updates)
fi
for target in "${targets[@]}"; do
  mkdir -p "$work/$target"
  if ! build/sanitize/bin/fuzz_readers --target="$target" "${length[@]}" -max_len=4096 -timeout=10 \
    -dict=tests/fuzz/words.dict -artifact_prefix="$work/$target-" "$work/$target" \
    tests/formats/samples tests/fuzz/seeds "$work/packed" >"$work/$target.log" 2>&1; then
    tail -60 "$work/$target.log"
    exit 1
  fi
  echo "$target: $(tail -1 "$work/$target.log")"
done

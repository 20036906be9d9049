#!/usr/bin/env bash
# r.sh [BUILD] builds the R package's tarball, and gives it to R CMD check, which runs the tests,
# the examples and the vignette. It then installs the package from a git URL, and runs the recipes
# in the docs and lintr. With BUILD, the tests compare with the command of that build.
set -euo pipefail
build=${1:+$(realpath "$1")}
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

install_packages ccache git "${r_packages[@]}"
export LANG=C.UTF-8 LABELPROP_COMMAND=${build:+$build/bin/labelprop}
expect "^Version: $(sed -n 's/.*LABELPROP_VERSION "\(.*\)"/\1/p' "$root/core/include/labelprop/version.hpp")$" \
  cat "$root/r_adapter/DESCRIPTION"

# The package is installed three times, and compiled once.
export CCACHE_DIR=$root/build/ccache R_MAKEVARS_USER=$work/Makevars
printf 'CXX20 = ccache g++\nCXX20FLAGS = -O1 -Wall -Wextra -pedantic -Werror\n' >Makevars
quietly R CMD build "$root/r_adapter"

# These leave out what needs the network. The check has one note, on the -Werror above.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false R_PROFILE_USER=$work/offline.R
mkdir -p repository/src/contrib && touch repository/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/repository'))" >offline.R
R CMD check --as-cran --no-manual labelprop_*.tar.gz >log 2>&1 || true
if ! grep -qE '^Status: (OK|[0-9]+ NOTEs?)$' log; then
  cat log labelprop.Rcheck/{00install.out,tests/*.fail} || true
  exit 1
fi
grep '^Status' log
grep -m1 '^\[ FAIL' labelprop.Rcheck/tests/testthat.Rout

copy_source
mkdir library
export R_LIBS=$work/library
quietly Rscript -e "remotes::install_git('file://$work/source', subdir = 'r_adapter', git = 'external', upgrade = 'never')"
expect '^1 1 2 2 FALSE$' Rscript -e 'found <- labelprop::cluster_labelprop(data.frame(from = c(1, 2, 3), to = c(2, 1, 4)))' \
  -e 'cat(found[["membership"]], any(c("igraph", "Matrix", "SeuratObject") %in% loadedNamespaces()))'
quietly Rscript "$root/tests/docs/recipes.R" "$root"/docs/*/*.md "$root/README.md"

cd "$root"
git ls-files -z '*.R' '*.Rmd' | xargs -0 Rscript .ci/lint.R

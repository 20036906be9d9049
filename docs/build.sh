#!/usr/bin/env bash
# Builds the manual as a site in build/site/html. A broken link or anchor is an error.
# To read it: python3 -m http.server --directory build/site/html
set -euo pipefail
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/setup.sh"
cd "$root"

command -v doxygen >/dev/null || install_packages doxygen
install_python_packages mkdocs docs/requirements.txt

# The pages keep their places in the repository, so that the same links work there and on the site.
pages=build/site/pages
rm -rf build/site
mkdir -p $pages/api
tar -c ./*.md LICENSE CITATION.cff apps/README.md examples/{README.md,*.c,*.cpp} docs/*/ | tar -x -C $pages
printf '# The Python package\n\n::: labelprop\n\n::: labelprop.scanpy.cluster\n' >$pages/api/python.md

PATH=$root/build/mkdocs/bin:$PATH NO_MKDOCS_2_WARNING=1 mkdocs build --strict
echo "The site is in $root/build/site/html"

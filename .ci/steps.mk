# The steps of .ci/run, and what each waits for. Make starts them in this order: the long ones first.
steps := tests packages lint sanitize platforms threads headers analyze tidy r surroundings \
         consumers newest conan igraphs fuzz site
all: $(steps)
.PHONY: all $(steps)
.SILENT:
SHELL := bash
unexport MAKEFLAGS MAKELEVEL
timed = TIMEFORMAT='== $@ took %0R s, and %0U + %0S s of CPU'; time
with_mimalloc := LD_PRELOAD=libmimalloc.so.2

$(filter-out tests packages,$(steps)): packages
consumers headers igraphs newest r surroundings: tests
fuzz: sanitize
tidy: lint

# The tests need none of these. Debian's two Boosts exclude each other, so the newer one is only unpacked.
packages:
	source cmake/setup.sh && install_packages git file doxygen dpkg-dev shellcheck clang-19 clang-format-19 \
	  clang-tidy-22 libomp-19-dev libclang-rt-19-dev libmimalloc2.0 g++-aarch64-linux-gnu wine64 \
	  "$${surrounding_packages[@]}" "$${r_packages[@]}"
	cd build && { test -d boost || { apt-get -qq download libboost1.81-dev && dpkg-deb -x libboost1.81-dev*.deb boost; }; }

tests:
	cmake --preset tests -DLABELPROP_WERROR=ON >/dev/null
	$(timed) tests/run.sh
sanitize threads:
	$(timed) LABELPROP_PRESET=$@ tests/run.sh
fuzz:
	$(timed) tests/fuzz/run.sh

site:
	$(timed) docs/build.sh
lint:
	$(timed) .ci/lint.sh
tidy analyze:
	$(timed) $(with_mimalloc) .ci/$@.sh

platforms:
	$(timed) tests/packaging/platforms.sh aarch64 ucrt macos wheels
headers:
	$(timed) tests/packaging/headers.sh clang++-19 build/boost/usr/include build/tests
surroundings:
	$(timed) tests/packaging/surroundings.sh clang++-19 build/tests
consumers newest r:
	$(timed) tests/packaging/$@.sh build/tests
conan igraphs:
	$(timed) tests/packaging/$@.sh

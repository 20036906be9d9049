"""The Conan recipe for the core and the BGL adapter: conan create cmake"""

import re
from pathlib import Path

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout
from conan.tools.files import copy


class Labelprop(ConanFile):  # type: ignore[misc]
    name = "labelprop"
    description = "Community detection by label propagation, for the Boost Graph Library"
    license = "BSL-1.0"
    package_type = "static-library"
    settings = "os", "arch", "compiler", "build_type"
    options = {"system_boost": [True, False]}
    default_options = {"system_boost": False}

    def set_version(self) -> None:
        header = Path(self.recipe_folder).parent / "core/include/labelprop/version.hpp"
        self.version = re.findall(r'LABELPROP_VERSION "(.+)"', header.read_text())[0]

    def export_sources(self) -> None:
        for pattern in "CMakeLists.txt", "LICENSE", "cmake/*", "core/*", "bgl_adapter/*":
            copy(self, pattern, Path(self.recipe_folder).parent, self.export_sources_folder)

    def requirements(self) -> None:
        if not self.options.system_boost:  # type: ignore[attr-defined]
            self.requires("boost/[>=1.74]", transitive_headers=True, libs=False)

    def validate(self) -> None:
        check_min_cppstd(self, 17)  # The library itself is always built as C++20.

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        toolchain = CMakeToolchain(self)
        for part in "BGL", "IGRAPH", "MPI", "OPENMP", "EXAMPLES", "SHARED":
            toolchain.cache_variables[f"LABELPROP_{part}"] = "OFF"
        toolchain.generate()

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        # The adapter is all headers, so building it needs no Boost.
        source, package = Path(self.source_folder), Path(self.package_folder)
        copy(self, "*.hpp", source / "bgl_adapter/include", package / "include")
        copy(self, "LICENSE", source, package / "licenses")

    def package_info(self) -> None:
        core, compiled, bgl = (self.cpp_info.components[n] for n in ("core", "compiled", "bgl"))
        core.libdirs = bgl.libdirs = []
        if self.settings.os in ("Linux", "FreeBSD"):  # type: ignore[attr-defined]
            compiled.system_libs = ["m", "pthread"]
        compiled.libs = ["labelprop_compiled"]
        compiled.defines = ["LABELPROP_STATIC"]
        core.requires = ["compiled"]
        bgl.requires = ["core"]
        if not self.options.system_boost:  # type: ignore[attr-defined]
            bgl.requires.append("boost::headers")
            compiled.requires.append("boost::headers")

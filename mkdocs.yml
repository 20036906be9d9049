# docs/build.sh collects the pages, and runs MkDocs.
site_name: labelprop
site_description: Parallel, repeatable community detection by label propagation
docs_dir: build/site/pages
site_dir: build/site/html

theme:
  name: material
  font: false # The site loads nothing from other hosts.
  features: [content.code.copy, navigation.tabs, toc.integrate]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # The anchors of GitHub.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python_adapter]
          options:
            allow_inspection: false
            docstring_options: {warn_missing_types: false, warn_unknown_params: false} # Of **options.
            filters: ["!^_"]
            inherited_members: true
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
  - mkdoxy:
      projects:
        cpp:
          src-dirs: core/include bgl_adapter/include
          doxy-cfg:
            EXCLUDE_PATTERNS: "*/detail/*"
            EXCLUDE_SYMBOLS: "*::detail *::detail::* boost std"
            JAVADOC_AUTOBRIEF: true
            MACRO_EXPANSION: true
            PREDEFINED: LABELPROP_EXPORT=
        c:
          src-dirs: igraph_adapter/include
          doxy-cfg:
            JAVADOC_AUTOBRIEF: true
            MACRO_EXPANSION: true
            OPTIMIZE_OUTPUT_FOR_C: true
            PREDEFINED: IGRAPH_LABELPROP_EXPORT=

not_in_nav: |
  /c/
  /cpp/
  /apps/

nav:
  - Home: README.md
  - Getting started:
      - Python: docs/start/python.md
      - R: docs/start/r.md
      - BGL: docs/start/bgl.md
      - igraph's C: docs/start/igraph.md
      - The command: docs/start/command.md
      - examples/README.md
  - Tasks:
      - docs/tasks/results.md
      - docs/tasks/variant.md
      - docs/tasks/resolution.md
      - docs/tasks/stability.md
      - docs/tasks/labels.md
      - docs/tasks/switching.md
      - docs/tasks/two-sides.md
      - docs/tasks/layers.md
      - docs/tasks/timeline.md
      - docs/tasks/tracking.md
      - docs/tasks/distributed.md
      - docs/tasks/statistics.md
      - docs/tasks/hierarchy.md
      - docs/tasks/overlap.md
  - Reference:
      - docs/reference/variants.md
      - docs/reference/python.md
      - docs/reference/r.md
      - docs/reference/bgl.md
      - docs/reference/igraph.md
      - docs/reference/core.md
      - docs/reference/command.md
      - docs/reference/formats.md
      - docs/reference/installing.md
      - docs/reference/platforms.md
  - API:
      - Python: api/python.md
      - C++ functions: cpp/namespacelabelprop.md
      - C++ types: cpp/annotated.md
      - C functions: c/igraph__labelprop_8h.md
      - C types: c/annotated.md
  - How it works:
      - The default: docs/internals/balanced.md
      - The engine: docs/internals/engine.md
      - Speed and repeatability: docs/internals/speed.md
      - Known labels: docs/internals/labels.md
      - The consensus: docs/internals/consensus.md
      - Sizes and count: docs/internals/limits.md
      - The tracker: docs/internals/tracking.md
      - Several machines: docs/internals/distributed.md
      - The readers of files: docs/internals/readers.md
  - Benchmarks:
      - docs/benchmarks/README.md
      - docs/benchmarks/quality.md
      - docs/benchmarks/speed.md
      - docs/benchmarks/igraph.md
      - docs/benchmarks/python.md
      - docs/benchmarks/r.md
      - docs/benchmarks/stability.md
      - docs/benchmarks/labels.md
      - docs/benchmarks/features.md
      - docs/benchmarks/distributed.md
      - docs/benchmarks/papers.md
      - docs/benchmarks/rules.md
  - Project:
      - CHANGELOG.md
      - CONTRIBUTING.md

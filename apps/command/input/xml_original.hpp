// A GraphML or GEXF file, with the places at which an output of the same format adds its columns.
// All else then comes back as it was: drawings, times and nesting too.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace labelprop::cli {

struct xml_original {
  /// A start tag in the text.
  struct tag {
    std::size_t first = 0;
    std::size_t last = 0;  ///< Past its `>`.
  };

  /// Of an attribute of vertices.
  struct declaration {
    std::string name;
    tag place;
    std::string opening;  ///< The tag up to where its name would follow.
  };

  std::string text = {};  ///< From after the XML declaration.
  tag graph = {};         ///< The outermost.
  std::vector<tag> vertices =
      {};  ///< For each, its `node`, or in GEXF its `attvalues` if it has some.
  std::vector<declaration> declarations = {};
  std::vector<std::string> ids = {};  ///< Those that attributes have.
};

}  // namespace labelprop::cli

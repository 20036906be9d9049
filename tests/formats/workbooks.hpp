// Workbooks from the XML of their parts.
#pragma once

#include <labelprop/text.hpp>

#include <archive.h>
#include <archive_entry.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace labelprop::test {

using named_texts = std::vector<std::pair<std::string, std::string>>;

inline std::string zip_of(const named_texts& members) {
  std::string bytes;
  archive* const zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_set_bytes_in_last_block(zip, 1);
  archive_write_open(
      zip, &bytes, nullptr,
      [](archive*, void* all, const void* more, std::size_t size) {
        static_cast<std::string*>(all)->append(static_cast<const char*>(more), size);
        return static_cast<la_ssize_t>(size);
      },
      nullptr);
  for (const auto& [path, text] : members) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_write_header(zip, entry);
    archive_write_data(zip, text.data(), text.size());
    archive_entry_free(entry);
  }
  archive_write_free(zip);
  return bytes;
}

/// Each sheet is its name and its `row` elements. One whose name starts with a dot is hidden.
inline std::string workbook_of(const named_texts& sheets, std::string_view strings = {},
                               std::string_view styles = {}) {
  std::string list;
  std::string links =
      "<Relationship Id='a' Type='x/sharedStrings' Target='s.xml'/><Relationship Id='b' "
      "Type='x/styles' Target='/xl/y.xml'/>";
  named_texts parts{{"xl/s.xml", concat("<sst>", strings, "</sst>")},
                    {"xl/y.xml", concat("<styleSheet>", styles, "</styleSheet>")}};
  for (const auto& [name, rows] : sheets) {
    const std::size_t id = parts.size();
    list += concat("<sheet name='", name, "' r:id='", id,
                   name.starts_with('.') ? "' state='hidden'/>" : "'/>");
    links += concat("<Relationship Id='", id, "' Target='worksheets/", id, ".xml'/>");
    parts.emplace_back(concat("xl/worksheets/", id, ".xml"),
                       concat("<x:worksheet><x:sheetData>", rows, "</x:sheetData></x:worksheet>"));
  }
  parts.emplace_back("xl/workbook.xml", concat("<workbook><sheets>", list, "</sheets></workbook>"));
  parts.emplace_back("xl/_rels/workbook.xml.rels",
                     concat("<Relationships>", links, "</Relationships>"));
  return zip_of(parts);
}

}  // namespace labelprop::test

// A module catalog: one list, read as data, of entries that say which file a module is.
//
//   (((g n u) scheme "file.scm")
//    ((g n u fast) shared "file.so" "init_function"))
#pragma once

#include "loader/find/resolver.h"

namespace lode {

struct CatalogEntry {
  std::vector<std::string> module; // the parts of its name
  FileKind kind;
  std::string file; // relative to the catalog, or absolute
  std::string init_function;
};

struct Catalog {
  std::vector<CatalogEntry> entries; // those that are well formed
  std::string problem;               // the first, as "file:line: cause"; or empty
};

// `file` is only for the message.
Catalog parse_catalog(std::string_view bytes, std::string_view file);

// For the rest of the process, both the folders' own and a merged one.
void disable_catalogs();

// The stem, such as "g/n/u", of each module in the catalogs that the last search consulted.
std::vector<std::string> catalogued_stems();

} // namespace lode

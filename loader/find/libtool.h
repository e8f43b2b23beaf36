// Libtool's .la files, which say where a shared object is. They are shell assignments, and are
// parsed, never run.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lode {

struct LibtoolArchive {
  std::string dlname; // empty if there is only a static library
  std::string libdir;
  bool installed = true;
};

LibtoolArchive parse_libtool_archive(std::string_view text);

// The shared object that the .la `file` stands for, if that exists.
std::optional<std::string> libtool_shared_object(const std::string& file);

} // namespace lode

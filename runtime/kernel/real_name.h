// A file's absolute name, with links followed.
#pragma once

#include <array>
#include <climits>
#include <cstdlib>
#include <optional>
#include <string>

namespace lode {

// If there is none, errno says why.
inline std::optional<std::string> find_real_name(const std::string& name) {
  std::array<char, PATH_MAX> buffer; // NOLINT(cppcoreguidelines-pro-type-member-init)
  if (realpath(name.c_str(), buffer.data()) == nullptr) return std::nullopt;
  return buffer.data();
}

// The name as it is, if the file does not exist.
inline std::string real_name(const std::string& name) {
  return find_real_name(name).value_or(name);
}

} // namespace lode

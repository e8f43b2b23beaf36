// Files that may be what a failed search was after.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lode {

// In the order in which they are worth showing.
enum class Slip : std::uint8_t {
  Extension,  // the name is right, and its extension is not among those tried
  LetterCase, // it differs only in that
  OtherRoot,  // it would be found if `folder` were searched
  OtherLevel, // it lies one folder further up or down than its name says
  Spelling,
};

struct NearMiss {
  Slip slip;
  std::string folder;
  std::string name; // relative to the folder, without the extension that was added
  std::string extension;
};

// `name` was sought in `folders`, with each of `extensions`; `bystanders` were not searched.
std::vector<NearMiss> find_near_misses(std::span<const std::string> folders, std::string_view name,
                                       std::span<const std::string> extensions,
                                       std::span<const std::string> bystanders);

// Whether a slip of the fingers or of letter case could have turned one word into the other.
bool is_near(std::string_view wanted, std::string_view other);

} // namespace lode

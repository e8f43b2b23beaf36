#include "loader/find/unprovided.h"

#include "loader/find/files.h"

#include <array>

namespace lode {
namespace {

struct Family {
  std::string_view stem; // and the modules below it
  std::string_view feature;
};

constexpr std::array families{
    Family{"system/repl/server", "the REPL server"},
    Family{"system/repl/coop-server", "the REPL server"},
};

} // namespace

std::optional<std::string_view> unprovided_feature(std::string_view stem) {
  for (const Family& family : families) {
    if (stem.starts_with(family.stem) &&
        (stem.size() == family.stem.size() || stem[family.stem.size()] == '/'))
      return family.feature;
  }
  return std::nullopt;
}

bool is_guiles_own(std::string_view file, std::string_view stem) {
  const std::string_view folder = file.substr(0, file.rfind(stem));
  return probe_file(join_file_name(folder, "ice-9/boot-9.scm")) == Verdict::Usable;
}

} // namespace lode

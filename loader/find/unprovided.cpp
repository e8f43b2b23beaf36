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
    Family{"oop/goops", "GOOPS"},
    Family{"ice-9/threads", "threads"},
    Family{"ice-9/futures", "threads"},
    Family{"ice-9/atomic", "threads"},
    Family{"srfi/srfi-18", "threads"},
    Family{"ice-9/networking", "sockets"},
    Family{"web/client", "sockets"},
    Family{"web/server", "sockets"},
    Family{"system/repl/server", "sockets"},
    Family{"system/repl/coop-server", "sockets"},
    Family{"ice-9/arrays", "arrays"},
    Family{"system/foreign-object", "GOOPS"},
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

// Where lode is installed. That is found from the location of the program or of liblode, so an
// installation can be moved.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace lode {

enum class InstalledFolder : std::uint8_t {
  Prefix,
  Library,
  Site,
  GlobalSite,
  PackageData,
  Compiled,
  SiteCompiled,
  Extensions,
};

std::string installed_folder(InstalledFolder folder);

// The paths' variables are made on first use, but from the surroundings as they were at start-up,
// before the program could call setenv or chdir. Start-up calls this to keep them.
struct Surroundings {
  std::optional<std::string> load_path;     // GUILE_LOAD_PATH
  std::optional<std::string> compiled_path; // GUILE_LOAD_COMPILED_PATH
  std::optional<std::string> fallback_path; // LODE_FALLBACK_LOAD_PATH
  std::optional<std::string> program_path;  // PATH
  std::optional<std::string> library;       // liblode's file, when this code is in it
};
const Surroundings& starting_surroundings();

} // namespace lode

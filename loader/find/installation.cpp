#include "loader/find/installation.h"

#include "loader/find/files.h"

#include <array>
#include <climits>
#include <cstdlib>
#include <dlfcn.h>
#include <link.h>
#include <sys/auxv.h>
#include <unistd.h>

// The linker's name for the first byte of the program or library that holds this code.
extern "C" [[gnu::visibility("hidden")]] const ElfW(Ehdr) __ehdr_start; // NOLINT

namespace lode {
namespace {

std::optional<std::string> variable(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr) return std::nullopt;
  return value;
}

std::optional<std::string> library_file() {
  const auto headers = reinterpret_cast<std::uintptr_t>(&__ehdr_start) + __ehdr_start.e_phoff;
  Dl_info library{};
  if (headers == getauxval(AT_PHDR) || dladdr(&__ehdr_start, &library) == 0) return std::nullopt;
  return real_name(library.dli_fname);
}

std::string program_file() {
  std::array<char, PATH_MAX> buffer{};
  const ssize_t length = readlink("/proc/self/exe", buffer.data(), buffer.size());
  if (length > 0) return {buffer.data(), static_cast<std::size_t>(length)};
  return real_name(reinterpret_cast<const char*>(getauxval(AT_EXECFN))); // NOLINT
}

// Programs and the library all lie one folder below the prefix. The result ends with a slash.
std::string find_prefix() {
  const std::optional<std::string>& library = starting_surroundings().library;
  const std::string file = library ? *library : program_file();
  const std::string_view folder = folder_part(file);
  if (folder.size() <= 1) return "/";
  return std::string(folder_part(folder.substr(0, folder.size() - 1)));
}

} // namespace

const Surroundings& starting_surroundings() {
  static const Surroundings surroundings{
      variable("GUILE_LOAD_PATH"), variable("GUILE_LOAD_COMPILED_PATH"),
      variable("LODE_FALLBACK_LOAD_PATH"), variable("PATH"), library_file()};
  return surroundings;
}

std::string installed_folder(InstalledFolder folder) {
  static const std::string prefix = find_prefix();
  switch (folder) {
  case InstalledFolder::Prefix: break;
  case InstalledFolder::Library: return prefix + "share/lode/3.0";
  case InstalledFolder::Site: return prefix + "share/lode/site/3.0";
  case InstalledFolder::GlobalSite: return prefix + "share/lode/site";
  case InstalledFolder::PackageData: return prefix + "share/lode";
  case InstalledFolder::Compiled: return prefix + "lib/lode/3.0/ccache";
  case InstalledFolder::SiteCompiled: return prefix + "lib/lode/3.0/site-ccache";
  case InstalledFolder::Extensions: return prefix + "lib/lode/3.0/extensions";
  }
  return prefix.size() > 1 ? prefix.substr(0, prefix.size() - 1) : prefix;
}

} // namespace lode

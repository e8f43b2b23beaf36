#include "loader/cache/user_cache.h"

#include "loader/cache/compiled_file.h"
#include "loader/cache/file_io.h"
#include "loader/find/files.h"
#include "runtime/kernel/outside.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <ctime>

namespace lode {
namespace {

constexpr unsigned private_mode = 0700;
constexpr std::time_t hour = 3600;
constexpr std::time_t day = 24 * hour;
// Another build's entries are kept this long after its last write, since it may still be in use.
constexpr std::time_t other_build_lifetime = 7 * day;
constexpr std::string_view extension = ".go";
// An empty folder in each build's cache, whose time is that of the last trimming.
constexpr std::string_view stamp_name = ".trimmed";

std::string default_folder() {
  const char* base = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  std::string folder;
  if (base != nullptr && base[0] == '/') {
    folder = join_file_name(base, "lode/");
  } else if (home != nullptr && home[0] == '/') {
    folder = join_file_name(home, ".cache/lode/");
  } else {
    return "";
  }
  std::array<char, 16> digits{};
  return folder.append(digits.data(),
                       std::to_chars(digits.begin(), digits.end(), build_identity.low, 16).ptr);
}

const std::string& usual_folder() {
  static const std::string folder = default_folder();
  return folder;
}

// The folder that holds every build's.
std::string top_folder() { return std::string(folder_part(usual_folder())); }

bool is_private(const std::string& folder) {
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) return errno == ENOENT;
  return S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
         (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

bool is_safe(const std::string& folder) {
  return is_private(folder) && (folder != usual_folder() || is_private(top_folder()));
}

// Empty if there is none to use.
const std::string& cache_folder() {
  static Variable* variable = core_variable("%compile-fallback-path");
  static Value seen = Absent;
  static std::uint64_t seen_at = 0;
  static std::string folder;
  if (variable->value != seen || seen_at != outside_changes) {
    seen = variable->value;
    seen_at = outside_changes;
    folder = seen.is<String>() ? to_utf8(seen.as<String>()) : "";
    if (!folder.empty() && !is_safe(folder)) folder.clear();
  }
  return folder;
}

std::time_t age_of(const std::string& file) {
  struct stat status {};
  return lstat(file.c_str(), &status) == 0 ? std::abs(std::time(nullptr) - status.st_mtime)
                                           : std::numeric_limits<std::time_t>::max();
}

// Visits each file below a folder, with no link followed, and removes those that `should_go` picks.
template <class Test> std::size_t sweep(const std::string& folder, const Test& should_go) {
  std::size_t removed = 0;
  for (const std::string& name : list_folder(folder)) {
    const std::string entry = join_file_name(folder, name);
    struct stat status {};
    if (name == stamp_name || lstat(entry.c_str(), &status) != 0) continue;
    if (S_ISDIR(status.st_mode)) {
      const std::size_t below = sweep(entry, should_go);
      if (below != 0) rmdir(entry.c_str());
      removed += below;
    } else if (should_go(entry, status) && unlink(entry.c_str()) == 0) {
      ++removed;
    }
  }
  return removed;
}

std::size_t remove_build(const std::string& folder) {
  if (struct stat status{}; lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode))
    return 0;
  const std::size_t removed = sweep(
      folder, [](const std::string& /*file*/, const struct stat& /*status*/) { return true; });
  rmdir(join_file_name(folder, stamp_name).c_str());
  rmdir(folder.c_str());
  return removed;
}

std::size_t remove_orphans(const std::string& folder) {
  return sweep(folder, [&](const std::string& file, const struct stat& /*status*/) {
    if (file.ends_with(unfinished_suffix)) return age_of(file) > hour;
    if (!file.ends_with(extension)) return false;
    const std::string source =
        file.substr(folder.size(), file.size() - folder.size() - extension.size());
    return access(source.c_str(), F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR);
  });
}

std::size_t remove_other_builds(std::time_t least_age) {
  std::size_t removed = 0;
  for (const std::string& name : list_folder(top_folder())) {
    const std::string build = top_folder() + name;
    if (build != usual_folder() &&
        std::min(age_of(build), age_of(join_file_name(build, stamp_name))) >= least_age)
      removed += remove_build(build);
  }
  return removed;
}

// A folder that the program chose may hold other things, so only lode's own is tidied.
bool is_own_folder() { return !cache_folder().empty() && cache_folder() == usual_folder(); }

void trim_if_due() {
  static bool has_looked = false;
  if (std::exchange(has_looked, true) || !is_own_folder()) return;
  const std::string stamp = join_file_name(usual_folder(), stamp_name);
  if (age_of(stamp) < day) return;
  const bool is_new = mkdir(stamp.c_str(), private_mode) == 0;
  if (!is_new && utimensat(AT_FDCWD, stamp.c_str(), nullptr, 0) != 0) return;
  remove_other_builds(other_build_lifetime);
  remove_orphans(usual_folder());
}

std::size_t clear() {
  return is_own_folder() ? remove_other_builds(0) + remove_build(usual_folder()) : 0;
}

Value information() {
  std::size_t entries = 0;
  std::int64_t bytes = 0;
  if (is_own_folder()) {
    sweep(top_folder(), [&](const std::string& file, const struct stat& status) {
      entries += file.ends_with(extension) ? 1 : 0;
      bytes += status.st_size;
      return false;
    });
  }
  return list(cons("folder"_symbol, cache_folder().empty() ? False : make_string(cache_folder())),
              cons("entries"_symbol, Value::fixnum(entries)),
              cons("bytes"_symbol, Value::fixnum(bytes)));
}

constexpr std::array table{
    definition("%compile-fallback-path",
               [] { return usual_folder().empty() ? False : make_string(usual_folder()); }),
    internal("%cached-file-name", Effect::Unkept,
             "Return the name that SOURCE's compiled file has in the cache, or #f.",
             [](const std::string& source) { return cached_file_name(absolute_name(source)); }),
    internal("%cache-info", Effect::Unkept,
             "Return an alist with the cache's folder, entries and bytes.",
             [] { return information(); }),
    internal("%cache-prune!", Effect::Unkept,
             "Remove the entries of vanished sources and other builds; return how many.",
             [] {
               return is_own_folder() ? remove_other_builds(0) + remove_orphans(usual_folder()) : 0;
             }),
    internal("%cache-clear!", Effect::Unkept, "Remove every entry, and return how many there were.",
             [] { return clear(); }),
};
LODE_PRIMITIVES(table);

} // namespace

std::optional<std::string> cached_file_name(std::string_view absolute_source) {
  const std::string& folder = cache_folder();
  if (folder.empty() || !absolute_source.starts_with('/')) return std::nullopt;
  return std::string(folder).append(absolute_source).append(extension);
}

std::optional<std::string> source_of_cached(std::string_view absolute_file) {
  const std::string& folder = cache_folder();
  if (folder.empty() || !absolute_file.starts_with(folder + "/") ||
      !absolute_file.ends_with(extension))
    return std::nullopt;
  absolute_file.remove_suffix(extension.size());
  return std::string(absolute_file.substr(folder.size()));
}

void prepare_cache_for(const std::string& file) {
  if (!cache_folder().empty() && file.starts_with(cache_folder()))
    make_folders(cache_folder(), private_mode);
}

void store_in_cache(std::string_view absolute_source, std::string_view bytes) {
  const std::optional<std::string> file = cached_file_name(absolute_source);
  if (file && replace_file(*file, bytes, private_mode)) trim_if_due();
}

} // namespace lode

#include "loader/find/files.h"

#include "runtime/values/hash.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <ctime>
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lode {
namespace {

constexpr std::int64_t second = 1'000'000'000;

std::int64_t nanoseconds(const timespec& time) {
  return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * second + time.tv_nsec);
}

std::uint64_t signature_of(const struct stat& status) {
  const std::array<std::int64_t, 5> facts{static_cast<std::int64_t>(status.st_dev),
                                          static_cast<std::int64_t>(status.st_ino), status.st_size,
                                          nanoseconds(status.st_ctim), nanoseconds(status.st_mtim)};
  return hash_bytes({reinterpret_cast<const char*>(facts.data()), sizeof facts}) | 1;
}

} // namespace

std::string_view describe(Verdict verdict) {
  switch (verdict) {
  case Verdict::Usable: return "is taken";
  case Verdict::Hidden: return "is hidden by an earlier file";
  case Verdict::Missing: return "does not exist";
  case Verdict::Folder: return "is a folder";
  case Verdict::Unreadable: return "is not readable";
  case Verdict::BrokenLink: return "is a link to a file that does not exist";
  case Verdict::NotListed: return "has no entry for the module";
  case Verdict::NoInitFunction: return "lacks the module's init function";
  case Verdict::CutShort: return "is a shared object that has been cut short";
  case Verdict::NoSharedObject: return "names no shared object that exists";
  case Verdict::NeedsGuile: return "needs Guile's own runtime";
  case Verdict::Replaced: return "is Guile's own, and lode's version takes its place";
  case Verdict::GuileCompiled: return "was compiled by Guile, and lode needs its source";
  }
  return {};
}

std::string join_file_name(std::string_view folder, std::string_view name) {
  std::string file;
  file.reserve(folder.size() + 1 + name.size());
  file += folder;
  if (!folder.empty() && !folder.ends_with('/')) file += '/';
  file += name;
  return file;
}

std::string_view folder_part(std::string_view file) { return file.substr(0, file.rfind('/') + 1); }
std::string_view base_part(std::string_view file) { return file.substr(file.rfind('/') + 1); }

std::string_view extension_part(std::string_view file) {
  const std::string_view base = base_part(file);
  return base.substr(std::min(base.rfind('.'), base.size()));
}

Verdict probe_file(const std::string& file) {
  if (file.find('\0') != std::string::npos) return Verdict::Missing;
  struct stat status {};
  if (stat(file.c_str(), &status) != 0)
    return errno == EACCES ? Verdict::Unreadable : Verdict::Missing;
  if (S_ISDIR(status.st_mode)) return Verdict::Folder;
  constexpr mode_t everyone = S_IRUSR | S_IRGRP | S_IROTH;
  if ((status.st_mode & everyone) == everyone) return Verdict::Usable;
  return faccessat(AT_FDCWD, file.c_str(), R_OK, AT_EACCESS) == 0 ? Verdict::Usable
                                                                  : Verdict::Unreadable;
}

bool is_broken_link(const std::string& file) {
  struct stat status {};
  return lstat(file.c_str(), &status) == 0 && S_ISLNK(status.st_mode) &&
         stat(file.c_str(), &status) != 0;
}

bool is_same_file(const std::string& one, const std::string& other) {
  struct stat first {};
  struct stat last {};
  return stat(one.c_str(), &first) == 0 && stat(other.c_str(), &last) == 0 &&
         first.st_dev == last.st_dev && first.st_ino == last.st_ino;
}

std::vector<std::string> list_folder(const std::string& folder) {
  std::vector<std::string> names;
  DIR* stream = opendir(folder.empty() ? "." : folder.c_str());
  if (stream == nullptr) return names;
  while (const dirent* entry = readdir(stream)) {
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
  }
  closedir(stream);
  std::sort(names.begin(), names.end());
  return names;
}

// A second change within one tick of the file system's clock leaves the times as they were, so a
// stamp is only good once that tick is over. Whole seconds betray a coarse clock, and the kernel's
// virtual files, whose size is zero, keep no times at all.
ChangeStamp::ChangeStamp(const struct stat& status) {
  timespec now{};
  clock_gettime(CLOCK_REALTIME, &now);
  const std::int64_t tick = status.st_ctim.tv_nsec == 0 ? 3 * second : second / 40;
  if (status.st_size != 0 && nanoseconds(status.st_ctim) < nanoseconds(now) - tick)
    signature_ = signature_of(status);
}

bool ChangeStamp::vouches_for(const struct stat& status) const {
  return signature_ == signature_of(status);
}

} // namespace lode

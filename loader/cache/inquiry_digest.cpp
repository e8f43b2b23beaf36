// The answers to what a transformer asked of the world.
#include "loader/cache/file_io.h"
#include "loader/cache/observation.h"
#include "loader/find/files.h"
#include "reader/settings.h"
#include "runtime/ports/atom_forms.h"
#include "runtime/values/hash.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace lode {
namespace {

constexpr Digest missing = 0;

Digest of_numbers(std::initializer_list<std::int64_t> numbers, Digest seed = 0) {
  return hash_bytes(
      {reinterpret_cast<const char*>(numbers.begin()), numbers.size() * sizeof(std::int64_t)},
      seed);
}

template <class Texts> Digest of_texts(const Texts& texts) {
  Digest digest = 1;
  for (const std::string_view text : texts) digest = hash_bytes(text, digest);
  return digest;
}

std::optional<Digest> of_content(const std::string& file) {
  // Opening a pipe would disturb it.
  if (struct stat status{}; stat(file.c_str(), &status) == 0 && !S_ISREG(status.st_mode))
    return std::nullopt;
  std::optional<FileContent> content = read_if_regular(file.c_str());
  if (!content) return errno;
  const Digest digest = content_digest(hash_content(content->bytes));
  content->release();
  return digest;
}

Digest of_existence(const std::string& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return missing;
  return of_numbers({status.st_mode & S_IFMT, access(file.c_str(), R_OK),
                     access(file.c_str(), W_OK), access(file.c_str(), X_OK)});
}

Digest of_status(const std::string& file) {
  Digest digest = missing;
  for (const auto ask : {stat, lstat}) {
    if (struct stat status{}; ask(file.c_str(), &status) == 0) {
      digest = of_numbers({status.st_mode, status.st_size, status.st_uid, status.st_gid,
                           static_cast<std::int64_t>(status.st_ino),
                           static_cast<std::int64_t>(status.st_nlink), status.st_mtim.tv_sec,
                           status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec},
                          digest);
    }
  }
  return digest;
}

// In the order in which readdir gives them, since a program sees that.
Digest of_listing(const std::string& folder) {
  DIR* stream = opendir(folder.c_str());
  if (stream == nullptr) return static_cast<Digest>(errno);
  Digest digest = 1;
  while (const dirent* entry = readdir(stream)) digest = hash_bytes(entry->d_name, digest);
  closedir(stream);
  return digest;
}

Digest of_environment() {
  std::size_t count = 0;
  while (environ != nullptr && environ[count] != nullptr) ++count;
  return of_texts(std::span(environ, count));
}

} // namespace

std::optional<Digest> inquiry_digest(Inquiry inquiry, std::string_view subject) {
  const std::string name(subject);
  switch (inquiry) {
  case Inquiry::FileContent: return of_content(name);
  case Inquiry::FileExistence: return of_existence(name);
  case Inquiry::FileStatus: return of_status(name);
  case Inquiry::RealName: return hash_bytes(real_name(name), of_existence(name));
  case Inquiry::FolderListing: return of_listing(name);
  case Inquiry::Variable: {
    const char* value = std::getenv(name.c_str());
    return value != nullptr ? hash_bytes(value) : missing;
  }
  case Inquiry::WholeEnvironment: return of_environment();
  case Inquiry::WorkingFolder: return hash_bytes(real_name("."));
  case Inquiry::Notation:
    return settings_of(OptionSet::All) * 4 + (print_options.escape_newlines ? 2U : 0U) +
           (print_options.r7rs_symbols ? 1U : 0U);
  default: return std::nullopt;
  }
}

} // namespace lode

#include "loader/cache/file_io.h"

#include "loader/find/files.h"
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

namespace lode {
namespace {

class Descriptor {
public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    const int cause = errno;
    if (is_open()) close(number_);
    errno = cause;
  }

  bool is_open() const { return number_ >= 0; }
  int number() const { return number_; }
  bool close_now() { return close(std::exchange(number_, -1)) == 0; }

private:
  int number_;
};

std::int64_t nanoseconds(const struct stat& status) {
  return status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec;
}

std::optional<FileContent> read_all(const Descriptor& file, const struct stat& status) {
  const bool is_regular = S_ISREG(status.st_mode);
  const auto expected = static_cast<std::size_t>(is_regular ? status.st_size : 0);
  // One byte more shows, with no second call, that the file has ended.
  std::size_t capacity = std::max<std::size_t>(expected + 1, heap::largest_cell + 1);
  char* block = allocate_array<char>(capacity, Holds::Bytes);
  for (std::size_t size = 0;;) {
    const auto read_more = [&] { return read(file.number(), block + size, capacity - size); };
    const ssize_t count = is_regular ? read_more() : uninterrupted(read_more);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return std::nullopt;
    size += static_cast<std::size_t>(count);
    if (count == 0 || size == expected)
      return FileContent{{block, size}, is_regular, nanoseconds(status)};
    if (size < capacity) continue;
    char* larger = allocate_array<char>(capacity *= 2, Holds::Bytes);
    std::copy_n(block, size, larger);
    block = larger;
  }
}

bool write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(file.number(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return true;
}

// Passing the limit would raise a signal that ends the process.
bool is_within_size_limit(std::size_t size) {
  rlimit limit{};
  if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || size <= limit.rlim_cur) return true;
  errno = EFBIG;
  return false;
}

int create(const std::string& name, unsigned folder_mode) {
  const auto attempt = [&] {
    return open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  };
  const int number = attempt();
  if (number >= 0) return number;
  const bool is_mended = errno == ENOENT ? make_folders(std::string(folder_part(name)), folder_mode)
                                         : errno == EEXIST && unlink(name.c_str()) == 0;
  return is_mended ? attempt() : -1;
}

const std::string& working_folder() {
  static std::string folder;
  static std::uint64_t known_at = 0;
  if (folder.empty() || known_at != outside_changes) {
    std::array<char, PATH_MAX> buffer; // NOLINT(cppcoreguidelines-pro-type-member-init)
    folder = getcwd(buffer.data(), buffer.size()) != nullptr ? buffer.data() : "";
    known_at = outside_changes;
  }
  return folder;
}

} // namespace

void FileContent::release() {
  if (bytes.data() != nullptr)
    heap::release(reinterpret_cast<const std::byte*>(std::exchange(bytes, {}).data()));
}

std::optional<FileContent> read_file(const char* name) {
  const Descriptor file(uninterrupted([&] { return open(name, O_RDONLY | O_CLOEXEC); }));
  struct stat status {};
  if (!file.is_open() || fstat(file.number(), &status) != 0) return std::nullopt;
  if (!S_ISREG(status.st_mode)) note_outside_change();
  return read_all(file, status);
}

std::optional<FileContent> read_if_regular(const char* name) {
  const Descriptor file(open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (!file.is_open() || fstat(file.number(), &status) != 0) return std::nullopt;
  if (S_ISREG(status.st_mode)) return read_all(file, status);
  errno = EINVAL;
  return std::nullopt;
}

std::optional<std::int64_t> modification_time(const char* name) {
  struct stat status {};
  return stat(name, &status) == 0 && S_ISREG(status.st_mode) ? std::optional(nanoseconds(status))
                                                             : std::nullopt;
}

bool make_folders(const std::string& folder, unsigned mode) {
  const auto attempt = [&] { return mkdir(folder.c_str(), mode) == 0 || errno == EEXIST; };
  if (attempt()) return true;
  const std::string_view parent =
      folder_part(std::string_view(folder).substr(0, folder.find_last_not_of('/') + 1));
  return errno == ENOENT && !parent.empty() && make_folders(std::string(parent), mode) && attempt();
}

bool replace_file(const std::string& name, std::string_view bytes, unsigned folder_mode) {
  if (!is_within_size_limit(bytes.size())) return false;
  const std::string unfinished = name + "." + std::to_string(getpid()).append(unfinished_suffix);
  Descriptor file(create(unfinished, folder_mode));
  if (!file.is_open()) return false;
  if (write_all(file, bytes) && file.close_now() &&
      std::rename(unfinished.c_str(), name.c_str()) == 0)
    return true;
  const int cause = errno;
  unlink(unfinished.c_str());
  errno = cause;
  return false;
}

std::string absolute_name(std::string_view name) {
  std::string whole =
      name.starts_with('/') ? std::string(name) : join_file_name(working_folder(), name);
  for (const std::string_view step : {"/./", "//"})
    for (std::size_t at = 0; (at = whole.find(step, at)) != std::string::npos;)
      whole.erase(at, step.size() - 1);
  // What ".." means depends on links.
  if (whole.find("/../") == std::string::npos) return whole;
  return join_file_name(real_name(std::string(folder_part(whole))), base_part(whole));
}

} // namespace lode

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
#include <span>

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

// Most sources are let go as soon as they have been hashed, so one block serves many of them.
constexpr std::size_t largest_spare = 64 << 10;
std::span<char> spare;

// The collector rounds a block of some kilobytes up to whole pages, which would waste a third.
constexpr std::size_t largest_shared_block = 128 << 10;
std::span<char> shared_block;
std::size_t shared_bytes = 0; // of that block
std::size_t bytes_kept = 0;

std::span<char> take_block(std::size_t least) {
  if (least <= spare.size()) return std::exchange(spare, {});
  const std::size_t size = std::max(least, heap::largest_cell + 1);
  return {allocate_array<char>(size, Holds::Bytes), size};
}

std::optional<FileContent> read_all(const Descriptor& file, const struct stat& status) {
  const bool is_regular = S_ISREG(status.st_mode);
  const auto expected = static_cast<std::size_t>(is_regular ? status.st_size : 0);
  // One byte more shows, with no second call, that the file has ended.
  const std::span first = take_block(expected + 1);
  std::size_t capacity = first.size();
  char* block = first.data();
  for (std::size_t size = 0;;) {
    const auto read_more = [&] { return read(file.number(), block + size, capacity - size); };
    const ssize_t count = is_regular ? read_more() : uninterrupted(read_more);
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return std::nullopt;
    size += static_cast<std::size_t>(count);
    if (count == 0 || size == expected)
      return FileContent{{block, size}, is_regular, nanoseconds(status), block, capacity};
    if (size < capacity) continue;
    char* larger = allocate_array<char>(capacity *= 2, Holds::Bytes);
    std::copy_n(block, size, larger);
    block = larger;
  }
}

std::optional<FileContent> read_all_if_regular(const Descriptor& file) {
  struct stat status {};
  if (!file.is_open() || fstat(file.number(), &status) != 0) return std::nullopt;
  if (S_ISREG(status.st_mode)) return read_all(file, status);
  errno = EINVAL;
  return std::nullopt;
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
  std::span unused(const_cast<char*>(block), capacity);
  if (capacity > spare.size() && capacity <= largest_spare) std::swap(unused, spare);
  if (!unused.empty()) heap::release(reinterpret_cast<const std::byte*>(unused.data()));
  *this = {{}, is_regular, modified};
}

std::optional<FileContent> read_file(const char* name) {
  const Descriptor file(with_spare_descriptor(
      [&] { return uninterrupted([&] { return open(name, O_RDONLY | O_CLOEXEC); }); }));
  struct stat status {};
  if (!file.is_open() || fstat(file.number(), &status) != 0) return std::nullopt;
  if (!S_ISREG(status.st_mode)) note_outside_change();
  return read_all(file, status);
}

std::optional<FileContent> read_if_regular(const char* name) {
  return read_all_if_regular(Descriptor(open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK)));
}

std::optional<FileContent> read_to_keep(const char* name) {
  const Descriptor file(open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!file.is_open()) return std::nullopt;
  // A short program keeps its small heap.
  if (bytes_kept >= largest_shared_block && shared_block.size() - shared_bytes < 8 << 10) {
    shared_block = {allocate_array<char>(largest_shared_block, Holds::Bytes), largest_shared_block};
    shared_bytes = 0;
  }
  const std::span room = shared_block.subspan(shared_bytes);
  const ssize_t count = room.empty() ? -1 : pread(file.number(), room.data(), room.size(), 0);
  if (count >= 0 && static_cast<std::size_t>(count) < room.size()) {
    shared_bytes += static_cast<std::size_t>(count);
    return FileContent{
        {room.data(), static_cast<std::size_t>(count)}, true, 0, shared_block.data()};
  }
  const std::span unused = std::exchange(spare, {});
  const std::optional<FileContent> content = read_all_if_regular(file);
  spare = unused;
  bytes_kept += content ? content->bytes.size() : 0;
  return content;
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

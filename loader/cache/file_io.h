// Reading and writing whole files, as the loader does.
#pragma once

#include "runtime/values/heap.h"

#include <optional>
#include <string_view>

namespace lode {

struct FileContent {
  std::string_view bytes; // a block of the collected heap
  bool is_regular;
  std::int64_t modified; // in nanoseconds

  // For when nothing refers to the bytes any more.
  void release();
};

// Reads a pipe or device to its end. Nothing, with errno set, if that fails.
std::optional<FileContent> read_file(const char* name);
// Nothing for a pipe or device, which it leaves unread.
std::optional<FileContent> read_if_regular(const char* name);
std::optional<std::int64_t> modification_time(const char* name);

// Writes beside the file and renames, after making its folders with `folder_mode`. On failure it
// leaves no file, and sets errno.
bool replace_file(const std::string& name, std::string_view bytes, unsigned folder_mode);
bool make_folders(const std::string& folder, unsigned mode);
inline constexpr std::string_view unfinished_suffix = ".tmp";

// Without "." or "..".
std::string absolute_name(std::string_view name);

} // namespace lode

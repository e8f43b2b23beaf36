// Reading and writing whole files, as the loader does.
#pragma once

#include "runtime/values/heap.h"

#include <optional>
#include <string_view>

namespace lode {

struct FileContent {
  std::string_view bytes;
  bool is_regular;
  std::int64_t modified;            // in nanoseconds
  const char* block = bytes.data(); // of the collected heap, which holds the bytes
  std::size_t capacity = 0;         // of the block; zero if it is not this file's alone

  // For when nothing refers to the bytes any more.
  void release();
};

// Reads a pipe or device to its end. Nothing, with errno set, if that fails.
std::optional<FileContent> read_file(const char* name);
// Nothing for a pipe or device, which it leaves unread.
std::optional<FileContent> read_if_regular(const char* name);
// For a file that is checked by its content, and mostly kept for good. Small ones share a block,
// and then their time is not known.
std::optional<FileContent> read_to_keep(const char* name);
std::optional<std::int64_t> modification_time(const char* name);

// Writes beside the file and renames, after making its folders with `folder_mode`. On failure it
// leaves no file, and sets errno.
bool replace_file(const std::string& name, std::string_view bytes, unsigned folder_mode);
bool make_folders(const std::string& folder, unsigned mode);
inline constexpr std::string_view unfinished_suffix = ".tmp";

// Without "." or "..".
std::string absolute_name(std::string_view name);

} // namespace lode

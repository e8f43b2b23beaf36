// File names, and the few questions that finding asks of the file system.
#pragma once

#include "runtime/kernel/real_name.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

struct stat;

namespace lode {

// Why a place was or was not taken.
enum class Verdict : std::uint8_t {
  Usable,
  Hidden, // usable, but an earlier place was taken
  Missing,
  Folder,
  Unreadable,
  BrokenLink,
  NotListed,      // a catalog with no entry for the module
  NoInitFunction, // a shared object that is not this module
  CutShort,       // a shared object that the linker could not even map
  NoSharedObject, // a .la file that leads to none
  NeedsGuile,     // Guile's own file for a module that lode does not provide
  Replaced,       // Guile's own file for a module that lode provides
  GuileCompiled,  // a compiled file in Guile's format
};

// Completes a sentence that starts with the file's name.
std::string_view describe(Verdict verdict);

// An empty folder is the working folder.
std::string join_file_name(std::string_view folder, std::string_view name);
// Up to and including the last slash, and what follows it.
std::string_view folder_part(std::string_view file);
std::string_view base_part(std::string_view file);
// With its dot; empty if the base name has no dot.
std::string_view extension_part(std::string_view file);

// Usable for a readable file that is not a folder; else Missing, Folder or Unreadable.
Verdict probe_file(const std::string& file);
bool is_broken_link(const std::string& file);
bool is_same_file(const std::string& one, const std::string& other);

// Sorted, without "." and ".."; empty for a folder that cannot be listed.
std::vector<std::string> list_folder(const std::string& folder);

// Shows from its status alone that a file or folder has not changed.
class ChangeStamp {
public:
  ChangeStamp() = default; // vouches for nothing
  // To be taken before the content is read.
  explicit ChangeStamp(const struct stat& status);

  bool is_settled() const { return signature_ != 0; }
  bool vouches_for(const struct stat& status) const;

private:
  std::uint64_t signature_ = 0;
};

} // namespace lode

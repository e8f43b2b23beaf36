// How the runtime reports its dealings with the world outside, for whoever caches conclusions about
// that world. Every primitive that reads or changes files or the environment reports here.
#pragma once

#include <cstdint>
#include <string_view>

namespace lode {

enum class Inquiry : std::uint8_t {
  FileContent,   // the subject was opened for reading, or that was tried
  FileExistence, // only whether it exists, its type or its permissions were asked
  FileStatus,    // stat, lstat or readlink
  RealName,      // canonicalize-path
  FolderListing,
  Variable,         // one environment variable, named by the subject
  WholeEnvironment, // no subject
  WorkingFolder,    // no subject
  CommandLine,      // no subject
  LoadPath,         // no subject; the values of %load-path and %load-extensions
  ChildProcess,     // no subject; what a child reads cannot be followed
};

// Set while a macro's transformer runs.
inline void (*inquiry_observer)(Inquiry inquiry, std::string_view subject) = nullptr;

inline void note_inquiry(Inquiry inquiry, std::string_view subject = {}) {
  if (inquiry_observer != nullptr) inquiry_observer(inquiry, subject);
}

// Grows whenever this process changes the file system or its working folder, or could have learnt
// of another's change: it waited for a child, slept, read a pipe or terminal, or ran native code.
inline std::uint64_t outside_changes = 0;

inline void note_outside_change() { ++outside_changes; }

// Called before the process ends or is replaced without unwinding: primitive-exit and exec.
inline void (*before_abrupt_exit)() = nullptr;

} // namespace lode

// While a form of a file is read and expanded, a watcher is told all that is taken from outside the
// form, and all that is done to what lies there. The loader keeps the result only for as long as
// what was taken stays the same; see loader/cache/recorder.h.
//
// Data needs no reports. A transformer can only come by it through something that is reported, and
// the watcher looks at it then, and again at the end for changes.
#pragma once

#include "runtime/values/syntax.h"
#include "runtime/values/thread.h"

#include <string_view>

namespace lode {

struct Extent;
struct Fluid;
struct GlobalName;
struct Macro;
struct Module;
class Port;
struct SourceFile;
struct Symbol;
struct Variable;

// A question about the world outside the heap.
enum class Inquiry : std::uint8_t {
  FileContent,   // the subject was opened for reading, or that was tried
  FileExistence, // only whether it exists, its type or its permissions were asked
  FileStatus,    // stat, lstat or readlink
  RealName,      // canonicalize-path
  FolderListing,
  Variable,         // one environment variable, named by the subject
  WholeEnvironment, // this and the later ones have no subject
  WorkingFolder,
  Notation, // the options of the reader and the printer
};

// How much a look-up learns of a name.
enum class Interest : std::uint8_t {
  Meaning,  // whether it is a macro, and which
  Identity, // which variable it is, if any
  Boundness,
  Content,
};
enum class Reach : std::uint8_t { Imports, Own };

enum class ModuleAspect : std::uint8_t {
  Name,
  Kind,
  FileName,
  Version,
  Binder,
  Interface,
  Uses,
  Properties,
  Names,
};

enum class PortUse : std::uint8_t { Printing, Other };

class Watcher {
public:
  // Changes whenever what has been reported must be reported again.
  std::uint64_t round = 0;
  // How long the chain of extents was when the watch began.
  std::uint32_t extents_outside = 0;

  // Something was done that no later run can skip or check. `deed` is like "calls system".
  virtual void refuse(std::string_view deed) = 0;

  // Is about to be applied. `name` is null unless the macro was found at top level.
  virtual void note_macro(const GlobalName* name, Macro* macro) = 0;
  // Code is about to use the name. `linked` is the variable that it holds for it, or null.
  virtual void note_reference(const GlobalName& name, Interest interest, Variable* linked) = 0;
  // Returns the variable, or null.
  virtual Variable* note_lookup(Module* module, Symbol* name, Interest interest, Reach reach) = 0;
  virtual void note_variable(Variable* variable, Interest interest) = 0;
  virtual void note_assignment(Variable* variable) = 0;
  // An identifier was taken not to be `...`, `_` or the like, as none of them has another name.
  virtual void note_no_keyword_aliases() = 0;

  virtual void note_new_module(Module* module) = 0;
  virtual void note_aspect(Module* module, ModuleAspect aspect) = 0;
  virtual void note_change(Module* module) = 0;
  // Returns the module of that name, loaded if need be, or #f.
  virtual Value seek_module(Value name) = 0;

  // Neither is told of a binding that was made during the watch.
  virtual void note_fluid(Fluid* fluid) = 0;
  virtual void note_fluid_change(Fluid* fluid) = 0;
  virtual void note_port(Port* port, PortUse use) = 0;

  virtual void note_inquiry(Inquiry inquiry, std::string_view subject) = 0;
  // The core's procedure of that name gave this answer for the list of arguments, and can be asked
  // again with no harm.
  virtual void note_answer(std::string_view procedure, Value arguments, Value answer) = 0;

  virtual void note_reader_extension(char32_t character) = 0;
  virtual void note_source_name(SourceId source) = 0;
  // `beside` is the file that includes it, or Unknown if it was found on the load path.
  virtual void note_inclusion(Value request, SourceId beside, const SourceFile& file,
                              std::string_view bytes) = 0;
  // The text was read as source, under the reader's present options.
  virtual void note_source_text(std::string_view text) = 0;

protected:
  ~Watcher() = default;
};

// Null unless a form is being watched.
inline constexpr Watcher*& watcher = thread.watcher;

// In vm/interpreter.cpp, which switches to instructions that report. Returns the former one.
Watcher* set_watcher(Watcher* next);

// Until the end of a C++ scope.
class WatchedBy {
public:
  explicit WatchedBy(Watcher* next) : former_(set_watcher(next)) {}
  WatchedBy(const WatchedBy&) = delete;
  WatchedBy& operator=(const WatchedBy&) = delete;
  ~WatchedBy() { set_watcher(former_); }

private:
  Watcher* former_;
};

// For work whose outcome is reported as a whole, or is fixed by the build.
struct Unwatched : WatchedBy {
  Unwatched() : WatchedBy(nullptr) {}
};

inline void note_inquiry(Inquiry inquiry, std::string_view subject = {}) {
  if (watcher != nullptr) watcher->note_inquiry(inquiry, subject);
}

inline void refuse_to_keep(std::string_view deed) {
  if (watcher != nullptr) watcher->refuse(deed);
}

} // namespace lode

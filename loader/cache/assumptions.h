// What the expansion of a form assumed, as it is stored. Compiled code runs only while all of it
// holds.
#pragma once

#include "loader/cache/digest.h"
#include "runtime/compiler/constants.h"

namespace lode {

// The comments give what follows each tag. A global is its module, whether it is public, and its
// name.
enum class Assumption : std::uint8_t {
  Variable,   // name: in the home module it is no macro
  CoreMacro,  // name: in the home module it is the core's macro of that name
  Meaning,    // global, digest
  Autoloaded, // global, the hash of the source that defines it as a variable
  Value,      // global, digest
  Sameness,   // global, global, whether they are one variable
  Answer,     // the name of a procedure of the core, a constant for it, the digest of its answer
  SourceName, // file, the hash of its name
  Inclusion,  // request, the including file plus one or zero for the load path, the hash of its
              // bytes
  Inquiry,    // kind, subject, digest
};

// What a module would have to be reloaded for.
struct Dependencies {
  struct File {
    SourceId absolute;
    Digest content;
  };
  GcVector<File> files;
  GcVector<Module*> modules; // whose macros, or procedures that those call, shaped it

  void add(Module* module) {
    if (module != nullptr && !module->has(Module::builtin) &&
        std::find(modules.begin(), modules.end(), module) == modules.end())
      modules.push_back(module);
  }
  void add_macro_in(const Variable* variable) {
    if (variable != nullptr && variable->value.is<Macro>()) add(variable->value.as<Macro>()->home);
  }
};

enum class Checking : std::uint8_t {
  Everything,
  Meanings, // for a file with no source, which cannot be made anew
  Nothing,
};

// Returns why the first that fails does, for a person. Adds each included file to the origin's.
std::optional<std::string> check_assumptions(std::string_view assumptions, const Origin& origin,
                                             Checking checking, Dependencies& dependencies);

// The hash of the source from which an #:autoload would load, or nothing.
std::optional<Digest> autoload_source_digest(const Autoload& autoload);

// Where an include finds its file. `beside` is null for the load path.
std::optional<SourceFile> find_included(Value request, const SourceFile* beside);

} // namespace lode

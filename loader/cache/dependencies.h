// What a loaded module was made from, so that the REPL can reload it when that has changed.
#pragma once

#include "loader/cache/observation.h"

namespace lode {

struct Dependencies {
  struct File {
    SourceId absolute;
    Inquiry inquiry;
    Digest answer;
  };
  GcVector<File> files;      // its source first
  GcVector<Module*> modules; // whose macros, or what those read, shaped it
  // Whether nothing shaped it but its own source and those modules.
  bool is_self_contained = true;

  void add(Module* module);
  void add(const Dependencies& others);
  // For a look-up of the name in that module.
  void add(Module* module, Symbol* name, const Observation& observation);
  void add(Inquiry inquiry, std::string_view subject, Digest answer);
};

struct LoadedModule {
  Module* module;
  const Dependencies* dependencies;
};

void remember_load(Module* module, const Dependencies* dependencies);
// Of its latest load; or null.
const Dependencies* dependencies_of(Module* module);
// In the order in which their first loads ended, so a module follows those whose macros it used.
GcVector<LoadedModule> loaded_modules();

} // namespace lode

// Marks a module as being searched until the end of a C++ scope, which ends a circle of imports.
#pragma once

#include "runtime/modules/module.h"

namespace lode {

class Searching {
public:
  explicit Searching(Module* module) : module_(module) { module->flags |= Module::searching; }
  Searching(const Searching&) = delete;
  Searching& operator=(const Searching&) = delete;
  ~Searching() { module_->flags &= ~Module::searching; }

private:
  Module* module_;
};

} // namespace lode

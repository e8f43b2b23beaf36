// The core, taken from its sources. A definition is compiled when it is first needed, so the core's
// macros can use the core's procedures in any order.
#pragma once

#include "runtime/modules/core.h"

#include <stdexcept>

namespace lode {

struct CoreDefinition {
  Value form;
  std::string_view actions{}; // once it is compiled; a block of the collected heap
};

struct CoreName {
  CoreEntry entry;
  CoreDefinition* definition; // or null, for a primitive
  const PrimitiveTable* table;
};

class CoreSources final : public CoreSource {
public:
  // These two throw std::runtime_error for a name that is defined twice, or a form that has no
  // place.
  void add_primitives();
  void add_file(const std::string& file);
  void apply_exports();

  const CoreName& operator[](Symbol* name) const { return *names_.find(name); }
  static std::string_view compile(CoreDefinition& definition);
  // The names that the definition uses and the core lacks.
  GcVector<Symbol*> missing_names(CoreDefinition& definition);

  std::optional<CoreEntry> find(Symbol* name) override;
  void define(Symbol* name) override;
  GcVector<Symbol*> names() override;

private:
  void add(Symbol* name, const CoreName& meaning);
  void add_form(Value form);

  IdentityMap<Symbol*, CoreName> names_;
  GcVector<Symbol*> exports_;
};

} // namespace lode

#include "boot/start/start.h"

#include "boot/start/core_image.h"
#include "loader/cache/compiled_file.h"
#include "loader/find/installation.h"
#include "runtime/compiler/actions.h"
#include "runtime/modules/core.h"
#include "runtime/ports/file_ports.h"
#include "runtime/vm/start.h"

namespace lode {
namespace {

// Null if this program was linked without that table.
const Primitive* primitive_in(const CoreSlot& slot) {
  for (const PrimitiveTable& table : primitive_tables())
    if (table.id == slot.place) return &table.first[slot.position];
  return nullptr;
}

std::string_view name_in(const CoreSlot& slot) {
  if ((slot.flags & CoreSlot::is_scheme) != 0)
    return ByteCursor(core_image.bytes.substr(slot.place)).text();
  const Primitive* primitive = primitive_in(slot);
  return primitive != nullptr ? primitive->name : "";
}

const CoreSlot* slot_for(const Symbol* name) {
  const std::size_t mask = core_image.slots.size() - 1;
  for (std::size_t at = name->hash & mask; core_image.slots[at].flags != 0; at = (at + 1) & mask) {
    const CoreSlot& slot = core_image.slots[at];
    if (slot.hash == name->hash && name_in(slot) == name->name()) return &slot;
  }
  return nullptr;
}

class EmbeddedCore final : public CoreSource {
public:
  std::optional<CoreEntry> find(Symbol* name) override {
    const CoreSlot* slot = (name->flags & Symbol::uninterned) == 0 ? slot_for(name) : nullptr;
    if (slot == nullptr) return std::nullopt;
    return CoreEntry{(slot->flags & CoreSlot::is_public) != 0 ? Visibility::Public
                                                              : Visibility::Internal,
                     (slot->flags & CoreSlot::is_macro) != 0,
                     (slot->flags & CoreSlot::is_primitive) != 0 ? primitive_in(*slot) : nullptr};
  }

  void define(Symbol* name) override {
    static const Origin* origin =
        make<Origin>(nullptr, internal_module(), make<SourceFiles>(), nullptr, true);
    ByteCursor entry(core_image.bytes.substr(slot_for(name)->place));
    entry.text();
    const InModule core(internal_module());
    perform_all(ByteCursor(core_image.bytes.substr(entry.number())).text(), origin);
  }

  GcVector<Symbol*> names() override {
    GcVector<Symbol*> names;
    for (const CoreSlot& slot : core_image.slots)
      if (slot.flags != 0 && !name_in(slot).empty()) names.push_back(intern(name_in(slot)));
    return names;
  }
};

} // namespace

void start_interpreter() {
  static constinit EmbeddedCore core;
  if (root_module() != nullptr) return;
  build_identity = core_image.build_identity;
  occupy_standard_descriptors();
  starting_surroundings();
  start_runtime(core);
}

} // namespace lode

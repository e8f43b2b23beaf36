#include "runtime/ports/port_names.h"

#include "runtime/primitives/fluids.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

// Null until a program names it.
Fluid* style_fluid = nullptr;

constexpr std::array table{
    definition("%file-port-name-canonicalization",
               [] {
                 if (style_fluid == nullptr) style_fluid = make<Fluid>(False);
                 return style_fluid;
               }),
};
LODE_PRIMITIVES(table);

} // namespace

Value port_name_for(Value file) {
  if (watcher != nullptr) watch_core_fluid("%file-port-name-canonicalization"_symbol);
  const Value style = style_fluid != nullptr ? style_fluid->value : False;
  if (style != "absolute"_symbol && style != "relative"_symbol) return file;
  return call(core_value("%canonical-port-name"), {file, style});
}

} // namespace lode

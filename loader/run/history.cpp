// Which loaded modules are out of date, so that the REPL can reload them.
#include "loader/cache/dependencies.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

bool has_changed(const Dependencies::File& file) {
  return inquiry_digest(file.inquiry, source_name(file.absolute)) != file.answer;
}

Value stale_modules() {
  IdentityMap<Module*, bool> stale;
  const auto is_stale = [&](Module* module) { return stale.find(module) != nullptr; };
  ListBuilder in_order;
  for (const auto [module, dependencies] : loaded_modules()) {
    if (std::none_of(dependencies->modules.begin(), dependencies->modules.end(), is_stale) &&
        std::none_of(dependencies->files.begin(), dependencies->files.end(), has_changed))
      continue;
    stale.set(module, true);
    in_order.add(module);
  }
  return in_order.finish();
}

Value source_of(Module* module) {
  const Dependencies* dependencies = dependencies_of(module);
  if (dependencies == nullptr || dependencies->files.empty()) return False;
  return make_string(source_name(dependencies->files[0].absolute));
}

constexpr std::array table{
    internal("%stale-modules", Effect::Unkept,
             "Return the modules whose files, or the macros that they used, have changed.",
             [] { return stale_modules(); }),
    internal("%module-source-file", Effect::Unkept,
             "Return the absolute name of the file that MODULE was loaded from, or #f.",
             [](Module* module) { return source_of(module); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

#include "loader/run/history.h"

#include "runtime/values/list.h"
#include "runtime/vm/primitive.h"

namespace lode {
namespace {

struct Loaded {
  Module* module;
  const Dependencies* dependencies;
};

// In the order in which the loads ended, so a module follows those whose macros it used.
GcVector<Loaded> loads;

bool has_changed(const Dependencies::File& file) {
  return inquiry_digest(Inquiry::FileContent, source_name(file.absolute)) != file.content;
}

GcVector<Loaded> latest_loads() {
  IdentityMap<Module*, const Dependencies*> latest;
  for (const Loaded& load : loads) latest.set(load.module, load.dependencies);
  GcVector<Loaded> result;
  for (const Loaded& load : loads) {
    if (const Dependencies** dependencies = latest.find(load.module))
      result.push_back({load.module, *dependencies});
    latest.remove(load.module);
  }
  return result;
}

Value stale_modules() {
  IdentityMap<Module*, bool> stale;
  const auto is_stale = [&](Module* module) { return stale.find(module) != nullptr; };
  ListBuilder in_order;
  for (const auto [module, dependencies] : latest_loads()) {
    if (std::none_of(dependencies->modules.begin(), dependencies->modules.end(), is_stale) &&
        std::none_of(dependencies->files.begin(), dependencies->files.end(), has_changed))
      continue;
    stale.set(module, true);
    in_order.add(module);
  }
  return in_order.finish();
}

Value source_of(Module* module) {
  for (const auto [loaded, dependencies] : latest_loads())
    if (loaded == module && !dependencies->files.empty())
      return make_string(source_name(dependencies->files[0].absolute));
  return False;
}

constexpr std::array table{
    internal("%stale-modules",
             "Return the modules whose files, or the macros that they used, have changed.",
             [] { return stale_modules(); }),
    internal("%module-source-file",
             "Return the absolute name of the file that MODULE was loaded from, or #f.",
             [](Module* module) { return source_of(module); }),
};
LODE_PRIMITIVES(table);

} // namespace

void remember_load(Module* module, const Dependencies* dependencies) {
  loads.push_back({module, dependencies});
}

} // namespace lode

#include "loader/cache/dependencies.h"

#include "loader/cache/file_io.h"
#include "runtime/compiler/code.h"
#include "runtime/values/macro.h"

namespace lode {
namespace {

GcVector<Module*> in_order;
IdentityMap<Module*, const Dependencies*> latest;

} // namespace

void Dependencies::add(Module* module) {
  if (module != nullptr && !module->has(Module::builtin) &&
      std::find(modules.begin(), modules.end(), module) == modules.end())
    modules.push_back(module);
}

void Dependencies::add(const Dependencies& others) {
  files.insert(files.end(), others.files.begin(), others.files.end());
  for (Module* module : others.modules) add(module);
  is_self_contained = false;
}

void Dependencies::add(Module* module, Symbol* name, const Observation& observation) {
  const Variable* variable = observation.variable;
  if (variable == nullptr || (variable->flags & Variable::builtin) != 0) return;
  if (const auto* macro = variable->value.try_as<Macro>()) return add(macro->home);
  if ((variable->flags & Variable::assumed) == 0) return;
  if (variable->value.is_closure()) add(variable->value.as<Closure>()->code->origin->home);
  if (Module* provider = module->provider(name)) {
    const bool is_import = provider->has(Module::interface) && provider->name.is_pair();
    add(is_import ? named_like(provider) : provider);
  }
}

void Dependencies::add(Inquiry inquiry, std::string_view subject, Digest answer) {
  if (inquiry != Inquiry::Notation) is_self_contained = false;
  if (!is_about_file(inquiry)) return;
  const SourceId absolute = intern_source_name(absolute_name(subject));
  const auto is_this = [&](const File& file) {
    return file.absolute == absolute && file.inquiry == inquiry;
  };
  if (std::ranges::none_of(files, is_this)) files.push_back({absolute, inquiry, answer});
}

void remember_load(Module* module, const Dependencies* dependencies) {
  if (latest.find(module) == nullptr) in_order.push_back(module);
  latest.set(module, dependencies);
}

const Dependencies* dependencies_of(Module* module) {
  const Dependencies** found = latest.find(module);
  return found != nullptr ? *found : nullptr;
}

GcVector<LoadedModule> loaded_modules() {
  GcVector<LoadedModule> loaded;
  for (Module* module : in_order) loaded.push_back({module, dependencies_of(module)});
  return loaded;
}

} // namespace lode

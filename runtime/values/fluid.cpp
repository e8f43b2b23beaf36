#include "runtime/values/fluid.h"

namespace lode {
namespace {

// The collector does not see this list.
std::vector<Fluid*>& registry() {
  static auto* const fluids = [] {
    heap::add_sweeper(
        [] { std::erase_if(registry(), [](Fluid* fluid) { return !heap::survived(fluid); }); });
    return new std::vector<Fluid*>;
  }();
  return *fluids;
}

} // namespace

Fluid::Fluid(Value initial) : value(initial), initial(initial) { registry().push_back(this); }

std::span<Fluid* const> all_fluids() { return registry(); }

} // namespace lode

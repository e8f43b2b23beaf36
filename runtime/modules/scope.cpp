#include "runtime/modules/scope.h"

#include "runtime/collections/syntax_contexts.h"

namespace lode {
namespace {

constexpr std::size_t long_list = 24;

void add_to_index(IdentityMap<Symbol*, Binding*>& index, Binding* binding) {
  Binding** earlier = index.find(binding->name);
  binding->next = earlier != nullptr ? *earlier : nullptr;
  index.set(binding->name, binding);
}

// The top level of a module that was not loaded when it was named has more than one Scope.
bool same_scope(const Scope* a, const Scope* b) {
  if (a == b) return true;
  if (a->parent != nullptr || b->parent != nullptr) return false;
  const Module* module = a->module.peek();
  return module == b->module.peek() && (module != nullptr || a->module.key == b->module.key);
}

} // namespace

bool same_context(const Context* a, const Context* b) {
  for (; a != b; a = a->parent, b = b->parent)
    if (a == nullptr || b == nullptr || a->marks != b->marks || !same_scope(a->scope, b->scope))
      return false;
  return true;
}

Scope* Scope::of(ModuleReference module) {
  Module* known = module.peek();
  if (known == nullptr) return make<Scope>(module);
  if (known->scope == nullptr) known->scope = make<Scope>(ModuleReference{known});
  return known->scope;
}

const Context* Scope::plain_context() {
  if (plain_context_ == nullptr) plain_context_ = make<Context>(Marks{0}, this, nullptr);
  return plain_context_;
}

Binding* Scope::find(Symbol* name, Marks marks) const {
  Binding* binding = bindings_;
  if (index_ != nullptr) {
    Binding** first = index_->find(name);
    binding = first != nullptr ? *first : nullptr;
  }
  while (binding != nullptr && (binding->name != name || binding->marks != marks))
    binding = binding->next;
  return binding;
}

bool Scope::sees_local_macro() const {
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent)
    if (scope->binds_macro_) return true;
  return false;
}

Binding* Scope::bind(Symbol* name, Marks marks, BindingKind kind) {
  if (kind == BindingKind::Macro) binds_macro_ = true;
  auto* binding = make<Binding>(name, marks, kind);
  if (++count_ == long_list) {
    index_ = make<IdentityMap<Symbol*, Binding*>>();
    while (bindings_ != nullptr) add_to_index(*index_, std::exchange(bindings_, bindings_->next));
  }
  if (index_ != nullptr) {
    add_to_index(*index_, binding);
  } else {
    binding->next = std::exchange(bindings_, binding);
  }
  return binding;
}

} // namespace lode

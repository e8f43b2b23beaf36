#include "runtime/vm/dispatch.h"

#include "runtime/numbers/number.h"
#include "runtime/ports/file_ports.h"
#include "runtime/ports/port.h"
#include "runtime/records/structs.h"
#include "runtime/values/list.h"
#include "runtime/vm/generic_primitives.h"

namespace lode {
namespace {

// A wider generic function is dispatched anew at each call.
constexpr std::size_t most_keys = 16;

// A cache that was filled in an earlier one is empty.
std::uint64_t present_epoch = 1;

Symbol* port_kind(Port* port) {
  const bool is_file = device_as<FileDevice>(port) != nullptr;
  if (port->is_input() && port->is_output())
    return is_file ? "file-input-output-port"_symbol : "input-output-port"_symbol;
  if (port->is_input()) return is_file ? "file-input-port"_symbol : "input-port"_symbol;
  if (port->is_output()) return is_file ? "file-output-port"_symbol : "output-port"_symbol;
  return is_file ? "file-port"_symbol : "port"_symbol;
}

Symbol* object_kind(Value value) {
  switch (value.as<Object>()->type) {
  case Type::Symbol: return "symbol"_symbol;
  case Type::Keyword: return "keyword"_symbol;
  case Type::String: return "string"_symbol;
  case Type::Vector: return "vector"_symbol;
  case Type::Bytevector:
    return value.as<Bytevector>()->element_type() == ElementType::Vu8 ? "bytevector"_symbol
                                                                      : "uvec"_symbol;
  case Type::BoxedFlonum: return "real"_symbol;
  case Type::Bignum: return "integer"_symbol;
  case Type::Ratio: return "fraction"_symbol;
  case Type::Complex: return "complex"_symbol;
  case Type::Primitive:
    return is_generic(value.as<Primitive>()) ? "primitive-generic"_symbol : "procedure"_symbol;
  case Type::RecordProcedure:
  case Type::Parameter:
  case Type::Continuation:
  case Type::Applicable: return "procedure"_symbol;
  case Type::Fluid: return "fluid"_symbol;
  case Type::Module: return "module"_symbol;
  case Type::Syntax: return "syntax"_symbol;
  case Type::Macro: return "macro"_symbol;
  case Type::HashTable: return "hashtable"_symbol;
  case Type::Port: return port_kind(value.as<Port>());
  case Type::CharSet: return "character-set"_symbol;
  case Type::Opaque: return intern(value.as<Opaque>()->kind_of_object->name);
  default: return "unknown"_symbol;
  }
}

[[gnu::noinline]] Value builtin_class_key(Value value) {
  if (value.is_fixnum()) return "integer"_symbol;
  if (value.is_immediate_flonum()) return "real"_symbol;
  if (value.is_pair()) return "pair"_symbol;
  if (value.is_closure()) return "procedure"_symbol;
  if (value.is<Vtable>()) return vtable_of(value);
  if (value.is_object()) return object_kind(value);
  if (value.is_character()) return "char"_symbol;
  if (value.is_boolean()) return "boolean"_symbol;
  return value.is_null() ? "null"_symbol : "unknown"_symbol;
}

// The same for values of one class: their vtable, or a symbol that names their kind.
Value class_key(Value value) {
  return value.is<Struct>() ? value.as<Struct>()->tagged_type : builtin_class_key(value);
}

struct Keys {
  std::array<Value, most_keys> all;
  std::size_t count;

  Keys(std::span<const Value> arguments, std::size_t width)
      : count(std::min(arguments.size(), width)) {
    for (std::size_t i = 0; i < count; ++i) all[i] = class_key(arguments[i]);
  }
  std::span<const Value> span() const { return {all.data(), count}; }
};

void add_entry(MethodCache* cache, Value arguments, Value target) {
  if (!proper_length(arguments)) wrong_type(2, arguments, "list");
  GcVector<Value> values;
  for (const Value argument : Elements(arguments)) values.push_back(argument);
  if (target.is_fixnum()) {
    const Vtable* vtable =
        values.empty() || !values[0].is<Struct>() ? nullptr : vtable_of(values[0]);
    if (vtable == nullptr || vtable->has(Trait::Irregular) || values.size() > 2 ||
        expect<std::size_t>(target, 3) >= vtable->size)
      out_of_range(3, target);
  }
  cache->add(values, target);
}

constexpr std::array table{
    internal("%class-key", Effect::None,
             "Return the vtable of OBJECT, or else a symbol that names its kind.",
             [](Value object) { return class_key(object); }),
    internal("%make-method-cache", Effect::None,
             "Return a procedure that dispatches on WIDTH arguments, and calls MISS until it can.",
             [](std::uint32_t width, Procedure miss, Value unbound) {
               return make<MethodCache>(std::max(width, 1U), miss.value, unbound);
             }),
    internal("%cache-method!", Effect::None, "Let CACHE take calls like ARGUMENTS to TARGET.",
             [](MethodCache* cache, Value arguments, Value target) {
               add_entry(cache, arguments, target);
             }),
    internal("%empty-method-caches!", Effect::Unkept, "Make every generic function dispatch anew.",
             [] { ++present_epoch; }),
};
LODE_PRIMITIVES(table);

} // namespace

MethodCache::MethodCache(std::uint32_t width, Value miss, Value unbound)
    : width_(width), miss_(miss), unbound_(unbound) {}

void MethodCache::clear(std::size_t capacity) {
  entries_ = make_vector(capacity * entry_size(), False);
  mask_ = capacity - 1;
  used_ = 0;
  epoch_ = present_epoch;
}

// The entry for such a call, or the empty one in which it belongs.
inline Value* MethodCache::place_for(std::size_t count, std::span<const Value> keys) {
  std::uint64_t hash = count;
  for (const Value key : keys) hash = (hash + key.bits()) * 0x9e3779b97f4a7c15;
  for (std::size_t index = hash >> 40;; ++index) {
    Value* entry = entries_->elements().data() + (index & mask_) * entry_size();
    bool matches = entry[1] == Value::fixnum(count);
    for (std::size_t i = 0; matches && i < keys.size(); ++i) matches = entry[2 + i] == keys[i];
    if (matches || entry[0].is_false()) return entry;
  }
}

[[gnu::flatten]] Value MethodCache::resolve(Value* frame, std::size_t count) {
  // What a miss reads is reported only if it happens.
  if (epoch_ != present_epoch || thread.watcher != nullptr) return miss_;
  const auto target_for = [&](std::span<const Value> keys) {
    return *place_for(std::min<std::size_t>(count, width_ + 1), keys);
  };
  // With the number of keys known, the loops over them disappear.
  const std::size_t key_count = std::min<std::size_t>(count, width_);
  const Value target = key_count == 1 ? target_for(std::array{class_key(frame[1])})
                       : key_count == 2
                           ? target_for(std::array{class_key(frame[1]), class_key(frame[2])})
                           : target_for(Keys({frame + 1, count}, width_).span());
  if (!target.is_fixnum()) return target.is_true() ? target : miss_;
  Value& field = frame[1].as<Struct>()->slots()[target.as_fixnum()];
  if (count > 1) {
    field = frame[2];
  } else if (field == unbound_) {
    return miss_;
  }
  frame[1] = field;
  return Absent;
}

Value resolve_generic_call(Struct* callee, Value* frame, std::size_t count) {
  if (!callee->vtable()->has(Trait::Applicable) || thread.watcher != nullptr)
    return callee->value();
  auto* cache = callee->slots()[0].try_as<MethodCache>();
  return cache != nullptr ? cache->resolve(frame, count) : callee->value();
}

void MethodCache::add(std::span<const Value> arguments, Value target) {
  if (width_ > most_keys) return;
  if (epoch_ != present_epoch) clear(4);
  if (std::size_t{used_} * 2 > mask_) {
    const std::span former = entries_->elements();
    clear((mask_ + 1) * 2);
    for (std::size_t i = 0; i < former.size(); i += entry_size()) {
      const std::span entry = former.subspan(i, entry_size());
      if (entry[0].is_false()) continue;
      const auto count = static_cast<std::size_t>(entry[1].as_fixnum());
      std::ranges::copy(entry,
                        place_for(count, entry.subspan(2, std::min<std::size_t>(count, width_))));
      ++used_;
    }
  }
  const Keys keys(arguments, width_);
  const std::size_t count = std::min<std::size_t>(arguments.size(), width_ + 1);
  Value* entry = place_for(count, keys.span());
  if (entry[0].is_false()) ++used_;
  entry[0] = target;
  entry[1] = Value::fixnum(count);
  std::ranges::copy(keys.span(), entry + 2);
}

} // namespace lode

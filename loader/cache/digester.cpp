#include "loader/cache/digester.h"

#include "runtime/collections/given_properties.h"
#include "runtime/collections/hash_table.h"
#include "runtime/collections/hashing.h"
#include "runtime/compiler/stored.h"
#include "runtime/kernel/location_names.h"
#include "runtime/modules/core.h"
#include "runtime/modules/scope.h"
#include "runtime/numbers/number.h"
#include "runtime/numbers/number_text.h"
#include "runtime/ports/file_ports.h"
#include "runtime/records/procedures.h"
#include "runtime/values/fluid.h"
#include "runtime/values/hash.h"
#include "runtime/values/macro.h"

namespace lode {
namespace {

const ProcedureShape& shape_of(const Code* code) {
  static IdentityMap<const Code*, const ProcedureShape*> shapes;
  if (const ProcedureShape** known = shapes.find(code)) return **known;
  const auto* shape = make<ProcedureShape>(decode_shape(code));
  shapes.set(code, shape);
  return *shape;
}

std::string as_stored(Value constant, const Origin& origin) {
  Destination destination{Storage::Bytes, origin.home, origin.files};
  ByteWriter out;
  write_constant(out, constant, destination);
  return std::string(out.view());
}

// Such a call's constants are the expander's, as patterns and templates are. No program sees them.
bool calls_expanders_helper(const Expression& expression) {
  const GlobalName* callee = expression.form == Form::Call ? expression.parts[0].global : nullptr;
  return callee != nullptr && callee->module.module == internal_module() &&
         callee->name->name().starts_with('%');
}

class Digester {
public:
  // The snapshot is another's if the value is only a part of what that covers.
  Digester(Summary& summary, Snapshot& snapshot) : summary_(summary), snapshot_(snapshot) {}

  void walk() {
    for (add(summary_.value); !waiting_.empty() && summary_.unknown == nullptr;) {
      const Value next = waiting_.back();
      waiting_.pop_back();
      visit(next);
    }
    summary_.shape = hash_words(words_);
  }

private:
  enum class Part : std::uint8_t { Immediate, Seen, Pair, Closure, Struct, Object };

  void mix(std::uint64_t word) { words_.push_back(word); }
  void mix(std::string_view text) { mix(hash_bytes(text)); }
  void mix(Part part) { mix(static_cast<std::uint64_t>(part)); }
  void add(Value value) { waiting_.push_back(value); }
  template <class T> void add_or_false(const T* object) {
    add(object != nullptr ? Value(object) : False);
  }

  void add_changeable(const Value& place) {
    snapshot_.add_word(place);
    add(place);
  }

  void add_changeable(std::span<const Value> places) {
    mix(places.size());
    for (const Value& place : places) add_changeable(place);
  }

  static bool has_identity(Value value) {
    if (const auto* symbol = value.try_as<Symbol>())
      return (symbol->flags & Symbol::uninterned) != 0;
    return !value.is<Keyword>() && !value.is<Primitive>() && !value.is<Code>() && !is_number(value);
  }

  bool is_first_visit(Value value) {
    if (!value.is<Code>() && !has_identity(value)) return true;
    if (const std::size_t* order = seen_.find(value)) {
      mix(Part::Seen);
      mix(*order);
      return false;
    }
    seen_.set(value, seen_.size());
    if (!value.is<Code>()) summary_.objects.push_back(value);
    return true;
  }

  void visit(Value value) {
    if (!value.is_pointer()) {
      mix(Part::Immediate);
      return mix(value.bits());
    }
    if (!is_first_visit(value)) return;
    if (is_procedure(value)) {
      summary_.given.push_back({value, given_to(value)});
      add(summary_.given.back().properties);
    }
    if (value.is_pair()) {
      mix(Part::Pair);
      add_changeable(value.as<Pair>()->cdr);
      add_changeable(value.as<Pair>()->car);
    } else if (auto* closure = value.try_as<Closure>()) {
      mix(Part::Closure);
      add(closure->code);
      for (const Value captured : std::span(closure->free(), closure->code->capture_count))
        add(captured);
    } else if (auto* instance = value.try_as<Struct>()) {
      mix(Part::Struct);
      if (instance->vtable()->has(Trait::Objects)) snapshot_.add_word(instance->tagged_type);
      add(instance->tagged_type);
      add_changeable(instance->fields());
    } else {
      mix(Part::Object);
      mix(static_cast<std::uint64_t>(value.as<Object>()->type));
      visit_object(value);
    }
  }

  void visit_object(Value value) {
    if (is_number(value)) return mix(number_to_string(value));
    switch (value.as<Object>()->type) {
    case Type::Symbol: return mix(value.as<Symbol>()->name());
    case Type::Keyword: return add(value.as<Keyword>()->symbol);
    case Type::String: return visit_string(value.as<String>());
    case Type::Vector: return add_changeable(value.as<Vector>()->elements());
    case Type::Bytevector: return visit_bytes(value.as<Bytevector>());
    case Type::Variable: return add_changeable(value.as<Variable>()->value);
    case Type::Primitive: return mix(value.as<Primitive>()->name);
    case Type::RecordType: return visit_vtable(value.as<Vtable>());
    case Type::RecordProcedure: return visit_record_procedure(value.as<RecordProcedure>());
    case Type::Parameter:
      add(value.as<Parameter>()->fluid);
      return add(value.as<Parameter>()->converter);
    case Type::Applicable:
      add(value.as<Applicable>()->procedure);
      return add(value.as<Applicable>()->setter);
    case Type::Port: visit_port(value.as<Port>()); [[fallthrough]];
    case Type::Fluid:
    case Type::Module: return summary_.members.push_back(value);
    case Type::Syntax: return visit_syntax(value.as<Syntax>());
    case Type::Macro: return visit_macro(value.as<Macro>());
    case Type::HashTable: return visit_table(value.as<HashTable>());
    case Type::Code: return visit_code(value.as<Code>());
    case Type::Opaque: return visit_opaque(value.as<Opaque>());
    case Type::Continuation: summary_.unknown = "a continuation"; return;
    default: summary_.unknown = "an object of lode's own";
    }
  }

  void visit_string(const String* string) {
    mix(to_utf8(string));
    mix(std::uint64_t{string->is_wide()} * 2 +
        std::uint64_t{(string->flags & String::read_only) != 0});
    if ((string->flags & String::read_only) != 0) return;
    snapshot_.add_word(string->storage);
    string->visit([&](auto characters) { snapshot_.add_bytes(std::as_bytes(characters)); });
  }

  void visit_bytes(Bytevector* bytes) {
    if (bytes->is_borrowed()) {
      summary_.unknown = "memory that is shared with C";
      return;
    }
    mix(bytes->extra);
    mix(text_of(bytes->bytes()));
    snapshot_.add_bytes(std::as_bytes(bytes->bytes()));
  }

  void visit_vtable(const Vtable* vtable) {
    mix(vtable->extra);
    add_or_false(vtable->vtable);
    snapshot_.add_word(vtable->own_fields);
    add_or_false(vtable->own_fields);
    add_changeable(vtable->printer);
    const auto* type = Value(vtable).try_as<RecordType>();
    if (type == nullptr) return;
    snapshot_.add_word(type->name);
    mix(type->flags);
    add(type->name);
    add(type->fields);
    add(type->properties);
    add_or_false(type->parent);
  }

  void visit_record_procedure(const RecordProcedure* procedure) {
    mix(std::uint64_t{procedure->size} << 8 | static_cast<std::uint8_t>(procedure->role));
    add(procedure->name);
    add(procedure->record_type);
    add_or_false(procedure->argument_fields);
  }

  void visit_port(const Port* port) {
    mix(std::uint64_t{port->is_input()} * 4 + std::uint64_t{port->is_output()} * 2 +
        std::uint64_t{is_console(port)});
    // Printing it shows these.
    const auto* file = port->is_open() ? device_as<FileDevice>(port) : nullptr;
    mix(file != nullptr ? static_cast<std::uint64_t>(file->descriptor) + 1 : 0);
    add(file != nullptr ? port->file_name : False);
    summary_.is_volatile = true;
  }

  void visit_opaque(Opaque* object) {
    if (object->kind_of_object->content == nullptr) {
      summary_.unknown = "an object that cannot be looked into";
      return;
    }
    mix(object->kind_of_object->name);
    add(object->kind_of_object->content(*object));
    summary_.is_volatile = true;
  }

  void visit_scope(const Scope* scope) {
    if (scope->sees_local_macro()) summary_.unknown = "an identifier that can see a local macro";
    // By its name, whether or not it has been loaded since.
    const Module* module = scope->module.peek();
    if (module != nullptr) return add(module);
    add(scope->module.key);
    summary_.is_volatile = true;
  }

  void visit_syntax(const Syntax* syntax) {
    for (const Context* context = syntax->context; context != nullptr; context = context->parent) {
      mix(context->marks);
      visit_scope(context->scope);
    }
    const SourcePosition position = syntax->position;
    mix(hash_words({position.line(), position.column()},
                   hash_bytes(location_name(position.source()))));
    add(syntax->datum);
  }

  void visit_macro(Macro* macro) {
    mix(static_cast<std::uint64_t>(macro->kind) * 4 + std::uint64_t{macro->is_parameter} * 2 +
        std::uint64_t{macro->takes_assignment});
    add_or_false(macro->name);
    if (macro->kind == MacroKind::Procedure) add(macro->transformer);
    if (macro->kind != MacroKind::Rules) return;
    if (macro->origin == nullptr) {
      add(macro->transformer);
      return visit_scope(macro->scope);
    }
    mix(macro->stored_rules);
    visit_origin(*macro->origin);
  }

  void visit_origin(const Origin& origin) {
    add(origin.home);
    add_or_false(origin.live_constants);
  }

  void visit_table(const HashTable* table) {
    const auto* header = reinterpret_cast<const std::uint64_t*>(table);
    snapshot_.add_words(std::span(header, sizeof(HashTable) / sizeof(std::uint64_t)));
    if (table->weakness() != Weakness::None) {
      summary_.is_volatile = true;
    } else {
      snapshot_.add_bytes(std::as_bytes(table->keys()));
      snapshot_.add_bytes(std::as_bytes(table->values_or_handles()));
    }
    mix(table->count() * 4 + static_cast<std::uint64_t>(table->weakness()));
    const std::vector<std::uint32_t> hashes = table->hashes();
    for (HashTable::Position position = 0; position < hashes.size(); ++position) {
      const Value key = table->key_at(position);
      if (key == Absent) continue;
      // The hash decides which procedures find the entry. These two may come from addresses.
      const std::uint32_t hash = hashes[position];
      mix(hash == hash_eq(key) ? 0 : hash == hash_equal(key) ? 1 : std::uint64_t{hash} + 2);
      add(key);
      if (table->has_handles())
        snapshot_.add_word(table->values_or_handles()[position].as<Pair>()->cdr);
      add(table->value_at(position));
    }
  }

  void visit_code(const Code* code) {
    if (code->origin->is_builtin) return mix(code->stored());
    const ProcedureShape& shape = shape_of(code);
    mix(shape.hash);
    for (const Value name : shape.file_names) mix(to_utf8(name.as<String>()));
    visit_origin(*code->origin);
    if (shape.has_literal_data) check_literals(code);
  }

  // Literals are made when code is lowered, and nothing stops a program from changing them.
  void check_literals(const Code* code) {
    snapshot_.add_word(code->lowered);
    if (code->lowered == nullptr) return;
    const ArenaScope scratch;
    const std::span present = decode_procedure(code, code->lowered->literals).clauses;
    const std::span stored = decode_procedure(code).clauses;
    Digest place = hash_words({words_.size(), shape_of(code).hash});
    for (std::size_t i = 0; i < present.size(); ++i)
      check_literals(present[i].body, stored[i].body, *code->origin, place);
  }

  void check_literals(const Expression& present, const Expression& stored, const Origin& origin,
                      Digest& place) {
    check_native_stack();
    if (present.form == Form::Lambda) return check_literals(present.value.as<Code>());
    if (present.form == Form::Constant && present.value != stored.value) {
      if (as_stored(present.value, origin) != as_stored(stored.value, origin))
        summary_.unknown = "a literal that has been changed";
      Summary literal{present.value};
      Digester(literal, snapshot_).walk();
      for (const Value object : literal.objects) summary_.literals.push_back({object, ++place});
    }
    const bool spares_constants = calls_expanders_helper(present);
    for (std::size_t i = 0; i < present.parts.size(); ++i)
      if (!spares_constants || present.parts[i].form != Form::Constant)
        check_literals(present.parts[i], stored.parts[i], origin, place);
  }

  Summary& summary_;
  Snapshot& snapshot_;
  std::vector<std::uint64_t> words_;
  GcVector<Value> waiting_;
  IdentityMap<Value, std::size_t> seen_;
};

} // namespace

void fill_in(Summary& summary) { Digester(summary, summary.snapshot).walk(); }

} // namespace lode

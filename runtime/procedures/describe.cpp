// The printed forms of the objects that belong to the VM, the modules and the expander.
#include "runtime/compiler/stored.h"
#include "runtime/primitives/primitive.h"
#include "runtime/procedures/properties.h"
#include "runtime/records/procedures.h"
#include "runtime/records/structs.h"
#include "runtime/values/extent.h"
#include "runtime/values/list.h"
#include "runtime/values/macro.h"
#include "runtime/values/watcher.h"

#include <charconv>

namespace lode {
namespace {

using Write = std::string (*)(Value);

std::string address(Value object) {
  refuse_to_keep("prints an address");
  std::array<char, 16> digits{};
  return {digits.data(),
          std::to_chars(digits.begin(), digits.end(), object.bits() & ~std::uint64_t{7}, 16).ptr};
}

// With no names, each parameter is shown as _.
std::string formals(const Arity& arity, std::string_view parameter_names) {
  ByteCursor names(parameter_names);
  const auto next_name = [&] { return std::string(names.at_end() ? "_" : names.text()); };
  std::string text;
  for (std::size_t i = 0; i < std::size_t{arity.required} + arity.optional; ++i)
    text.append(i == arity.required ? " #:optional " : " ").append(next_name());
  std::string rest = arity.has_rest ? next_name() : "";
  if (arity.has_keywords) text += " #:key";
  for (const Value keyword : Elements(arity.keywords))
    text.append(" ").append(keyword.as<Keyword>()->symbol->name());
  if (text.empty()) return arity.has_rest ? rest : "()";
  text[0] = '(';
  return text.append(arity.has_rest ? " . " + rest : "").append(")");
}

std::string signatures(Value procedure) {
  if (const auto* primitive = procedure.try_as<Primitive>())
    return formals({primitive->required, primitive->optional, primitive->has_rest}, "");
  if (const auto* record = procedure.try_as<RecordProcedure>())
    return formals({static_cast<std::uint16_t>(record->argument_count())}, "");
  const ArenaScope scratch;
  std::string text;
  for (const DecodedClause& clause : decode_procedure(procedure.as<Closure>()->code).clauses)
    text.append(text.empty() ? "" : " | ").append(formals(clause.arity, clause.parameter_names));
  return text;
}

std::string describe_procedure(Value procedure, Write write) {
  refuse_to_keep(
      "prints a procedure"); // a digest leaves out its position and its parameters' names
  const Value name = procedure_name(procedure);
  std::string text = "procedure " + (name.is_true() ? write(name) : address(procedure));
  if (name.is_false() && procedure.is_closure()) {
    const SourcePosition position = decode_header(procedure.as<Closure>()->code).position;
    if (position.is_known() && position.source() != SourceId::Unknown) {
      text.append(" at ")
          .append(source_name(position.source()))
          .append(":")
          .append(std::to_string(position.line()));
      text.append(":").append(std::to_string(position.column()));
    }
  }
  return text + " " + signatures(procedure);
}

std::string describe_module(const Module* module, Write write) {
  const std::string kind = module->kind.is_true() ? write(module->kind) : "module";
  return kind + (module->name.is_true() ? " " + write(module->name) : "") + " " + address(module);
}

std::string describe_struct(Value object, Write write) {
  if (const auto* type = object.try_as<RecordType>()) return "record-type " + write(type->name);
  if (const auto* vtable = object.try_as<Vtable>()) {
    const Value name = vtable_name(vtable);
    return "vtable:" + (name.is_true() ? write(name) + ":" : "") +
           write(vtable->own_fields->elements()[layout_field]) + " " + address(object);
  }
  auto* instance = object.as<Struct>();
  const Value name = vtable_name(instance->vtable());
  const std::string text = (name.is_true() ? write(name) : "struct") + " " + address(object);
  return instance->vtable()->has(Trait::Applicable) ? text + " proc: " + write(instance->slots()[0])
                                                    : text;
}

std::string contents(Value object, Write write) {
  check_native_stack();
  if (object.is_closure()) return describe_procedure(object, write);
  if (object.is<Struct>() || object.is<Vtable>()) return describe_struct(object, write);
  switch (object.as<Object>()->type) {
  case Type::Primitive:
  case Type::RecordProcedure: return describe_procedure(object, write);
  case Type::Applicable: return contents(object.as<Applicable>()->procedure, write);
  case Type::Parameter: return "<parameter> " + address(object);
  case Type::Continuation:
    return (object.as<Continuation>()->composes() ? "partial-continuation " : "continuation ") +
           address(object);
  case Type::Fluid: return "fluid " + address(object);
  case Type::Variable: {
    const Variable* variable = object.as<Variable>();
    return "variable " + address(object) +
           " value: " + (variable->is_bound() ? write(variable->value) : "#<undefined>");
  }
  case Type::Module: return describe_module(object.as<Module>(), write);
  case Type::Macro:
    return "syntax-transformer " +
           write(object.as<Macro>()->name != nullptr ? Value(object.as<Macro>()->name) : False);
  case Type::Syntax: return "syntax " + write(object.as<Syntax>()->datum);
  default: return "internal " + address(object);
  }
}

} // namespace

std::string describe_object(Value object, Write write) {
  return "#<" + contents(object, write) + ">";
}

} // namespace lode

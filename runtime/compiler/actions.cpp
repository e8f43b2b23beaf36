#include "runtime/compiler/actions.h"

#include "runtime/compiler/stored.h"
#include "runtime/primitives/primitive.h"
#include "runtime/records/procedures.h"
#include "runtime/values/list.h"
#include "runtime/values/macro.h"

namespace lode {
namespace {

constexpr unsigned timing_shift = 4;
constexpr unsigned parameter_bit = 0x40;

bool has_name(ActionKind kind) {
  return kind >= ActionKind::DefineConstant && kind != ActionKind::Evaluate;
}

Value constant_of(const Action& action, const Origin* origin) {
  ByteCursor in(action.text);
  return read_constant(in, *origin);
}

Closure* procedure_of(const Action& action, const Origin* origin) {
  return make<Closure>(make<Code>(action.text, origin));
}

Symbol* checked_name(Value name) {
  if (!name.is<Symbol>()) damaged_code();
  return name.as<Symbol>();
}

// For a procedure or a macro that holds no state of its own.
void define_stateless(Module* module, Symbol* name, Value value, const Origin* origin) {
  Variable* variable = module->define(name, value);
  if (origin->is_builtin && !value.is<RecordType>()) variable->flags |= Variable::fixed;
}

void define_record(Module* module, Value named_description, const Origin* origin) {
  if (!named_description.is_pair()) damaged_code();
  for (const Value definition : make_record_definitions(cdr(named_description))->elements()) {
    const auto* procedure = definition.try_as<RecordProcedure>();
    define_stateless(module,
                     checked_name(procedure != nullptr ? procedure->name : car(named_description)),
                     definition, origin);
  }
}

void define_macro(Module* module, const Action& action, const Origin* origin) {
  Macro* macro = action.kind == ActionKind::DefineRules
                     ? Macro::from_stored_rules(action.text, origin)
                     : Macro::from_procedure(procedure_of(action, origin));
  macro->is_parameter = action.is_syntax_parameter;
  macro->name_if_unnamed(action.name, module);
  define_stateless(module, action.name, macro, origin);
}

} // namespace

void write_action_start(ByteWriter& out, const Action& action, Destination& destination) {
  out.number(static_cast<unsigned>(action.kind) |
             static_cast<unsigned>(action.timing) << timing_shift |
             (action.is_syntax_parameter ? parameter_bit : 0));
  if (has_name(action.kind)) write_constant(out, action.name, destination);
}

Action read_action(ByteCursor& in, const Origin& origin) {
  const unsigned tag = in.byte();
  Action action{static_cast<ActionKind>(tag & 15), static_cast<Timing>(tag >> timing_shift & 3),
                (tag & parameter_bit) != 0};
  if (action.kind > ActionKind::Evaluate || action.timing > Timing::Both) damaged_code();
  if (has_name(action.kind)) action.name = checked_name(read_constant(in, origin));
  action.text = in.text();
  return action;
}

std::optional<PendingCall> perform(const Action& action, const Origin* origin) {
  Module* module = current_module();
  switch (action.kind) {
  case ActionKind::DefineProcedure: // a procedure starts with its name
    define_stateless(module, checked_name(constant_of(action, origin)),
                     procedure_of(action, origin), origin);
    return std::nullopt;
  case ActionKind::DefineRecord:
    define_record(module, constant_of(action, origin), origin);
    return std::nullopt;
  case ActionKind::Export:
    module->export_names(constant_of(action, origin), ExportKind::Local, false);
    return std::nullopt;
  case ActionKind::DefineConstant:
    module->define(action.name, constant_of(action, origin));
    return std::nullopt;
  case ActionKind::DefineRules:
  case ActionKind::DefineTransformer: define_macro(module, action, origin); return std::nullopt;
  case ActionKind::Apply:
    return PendingCall{core_value(action.name->name()), constant_of(action, origin)};
  default: return PendingCall{procedure_of(action, origin), Null};
  }
}

void perform_all(std::string_view actions, const Origin* origin) {
  for (ByteCursor in(actions); !in.at_end();) {
    if (const std::optional<PendingCall> pending = perform(read_action(in, *origin), origin))
      call(core_value("apply"), {pending->procedure, pending->arguments});
  }
}

} // namespace lode

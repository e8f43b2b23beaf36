// Calls other than the interpreter's direct one: first calls, optional, rest and keyword arguments,
// and the procedures that are not closures.
#include "runtime/compiler/lowering.h"
#include "runtime/records/procedures.h"
#include "runtime/values/list.h"
#include "runtime/vm/dispatch.h"
#include "runtime/vm/failed_call.h"
#include "runtime/vm/generic_primitives.h"
#include "runtime/vm/machine.h"
#include "runtime/vm/watching.h"

namespace lode {
namespace {

[[noreturn]] void keyword_error(Value procedure, std::string_view problem, Value culprit) {
  throw SchemeError("keyword-argument-error"_symbol,
                    list(procedure, make_string(problem), Null, list(culprit)));
}

// With keyword parameters, the optional arguments end at the first keyword.
std::size_t count_positional(const Arity& arity, std::span<const Value> arguments) {
  const std::size_t most = std::min<std::size_t>(arguments.size(), arity.required + arity.optional);
  if (!arity.has_keywords) return most;
  std::size_t count = arity.required;
  while (count < most && !arguments[count].is<Keyword>()) ++count;
  return count;
}

bool accepts(const Arity& arity, std::span<const Value> arguments, bool is_last_clause) {
  if (arguments.size() < arity.required) return false;
  if (arity.has_rest || (arity.has_keywords && is_last_clause)) return true;
  const std::size_t positional = count_positional(arity, arguments);
  return positional == arguments.size() ||
         (arity.has_keywords && arguments[positional].is<Keyword>());
}

void bind_keywords(Value procedure, const Arity& arity, std::span<const Value> given,
                   Value* parameters) {
  Value* end = parameters;
  for (Value known = arity.keywords; known.is_pair(); known = cdr(known)) *end++ = Absent;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const Value keyword = given[i];
    if (!keyword.is<Keyword>()) {
      if (arity.has_rest) continue;
      keyword_error(procedure, "Invalid keyword", keyword);
    }
    Value* parameter = parameters;
    for (Value known = arity.keywords; known.is_pair() && car(known) != keyword; known = cdr(known))
      ++parameter;
    if (parameter == end && !arity.allows_other_keywords)
      keyword_error(procedure, "Unrecognized keyword", keyword);
    if (++i == given.size() && parameter != end)
      keyword_error(procedure, "Keyword argument has no value", keyword);
    if (parameter != end) *parameter = given[i];
  }
}

void arrange_arguments(Value procedure, const Arity& arity, std::span<Value> arguments) {
  const std::size_t positional = count_positional(arity, arguments);
  std::span<Value> others = arguments.subspan(positional);
  const Value rest = arity.has_rest ? list_from(others) : Null;
  if (arity.has_keywords && !others.empty()) {
    // Out of the way of the parameters, which all lie inside the frame.
    Value* aside =
        arguments.data() +
        std::max<std::size_t>(arguments.size(), procedure.as<Closure>()->code->frame_size);
    if (aside + others.size() >= machine.limit) require_stack(aside + others.size());
    others = {aside, std::copy(others.begin(), others.end(), aside)};
  }
  Value* next = arguments.data() + positional;
  for (std::size_t i = positional; i < std::size_t{arity.required} + arity.optional; ++i)
    *next++ = Absent;
  if (arity.has_rest) *next++ = rest;
  if (arity.has_keywords) bind_keywords(procedure, arity, others, next);
}

void enter_closure(const Transfer& call) {
  Code* code = call.value.as<Closure>()->code;
  if (code->lowered == nullptr || code->lowered->is_outdated) lower(code);
  if (watcher != nullptr) [[unlikely]]
    watch_entry(code);
  const std::span arguments(call.frame + 1, call.count);
  for (const Clause& clause : code->lowered->clauses) {
    const Arity& arity = clause.arity;
    if (!accepts(arity, arguments, &clause == &code->lowered->clauses.back())) continue;
    if (arity.has_rest || arity.has_keywords ||
        call.count != arity.required + std::size_t{arity.optional}) {
      arrange_arguments(call.value, arity, arguments);
    } else {
      code->direct_count = static_cast<std::uint32_t>(call.count);
      code->entry = clause.entry;
    }
    call.frame[0] = call.value;
    machine.instruction = clause.entry;
    return;
  }
  refuse_count(call.value, {call.frame + 1, call.count});
}

Transfer call_primitive(const Primitive* primitive, const Transfer& call) {
  if (!primitive->accepts(call.count)) refuse_count(call.value, {call.frame + 1, call.count});
  if (watcher != nullptr) [[unlikely]]
    watch_primitive(primitive, {call.frame + 1, call.count});
  if (is_arithmetic_extended) [[unlikely]] {
    const Value stand_in = stand_in_for(primitive, {call.frame + 1, call.count});
    if (stand_in.is_true()) return Transfer::call(call.frame, stand_in, call.count);
  }
  machine.primitive = primitive;
  const Value result = primitive->function(call.frame + 1, call.count);
  return primitive->kind == PrimitiveKind::Control ? thread.next_transfer
                                                   : Transfer::give(call.frame, result);
}

Transfer call_parameter(const Parameter* parameter, const Transfer& call) {
  const Value present = read_fluid(parameter->fluid);
  if (call.count == 0 && present != Absent) return Transfer::give(call.frame, present);
  if (call.count > 1) refuse_count(call.value, {call.frame + 1, call.count});
  call.frame[call.count + 1] = call.value;
  machine.pending_slots += 1;
  return Transfer::call(call.frame, core_value("%call-parameter"), call.count + 1);
}

Transfer call_method(MethodCache* cache, const Transfer& call) {
  const Value procedure = cache->resolve(call.frame, call.count);
  return procedure == Absent ? Transfer::give(call.frame, call.frame[1])
                             : Transfer::call(call.frame, procedure, call.count);
}

// Applicable structs may hold each other in a circle, which must not keep interrupts out.
Transfer call_struct(Struct* callee, const Transfer& call) {
  const Value procedure = callee->slots()[0];
  if (auto* cache = procedure.try_as<MethodCache>()) return call_method(cache, call);
  if (procedure.is_closure() || procedure.is<Primitive>())
    return Transfer::call(call.frame, procedure, call.count);
  const Value arguments = list_from({call.frame + 1, call.count});
  call.frame[1] = procedure;
  call.frame[2] = arguments;
  machine.pending_slots += 2;
  return Transfer::call(call.frame, core_value("%apply-from-scheme"), 2);
}

Transfer call_object(const Transfer& call) {
  if (is_struct_with(Trait::Applicable, call.value))
    return call_struct(call.value.as<Struct>(), call);
  if (auto* cache = call.value.try_as<MethodCache>()) return call_method(cache, call);
  switch (call.value.is_object() ? call.value.as<Object>()->type : Type::Opaque) {
  case Type::Primitive: return call_primitive(call.value.as<Primitive>(), call);
  case Type::RecordProcedure:
    if (call.count != call.value.as<RecordProcedure>()->argument_count())
      refuse_count(call.value, {call.frame + 1, call.count});
    return Transfer::give(call.frame,
                          call.value.as<RecordProcedure>()->apply({call.frame + 1, call.count}));
  case Type::Parameter: return call_parameter(call.value.as<Parameter>(), call);
  case Type::Continuation: return call_continuation(call);
  case Type::Applicable:
    return Transfer::call(call.frame, call.value.as<Applicable>()->procedure, call.count);
  default:
    throw_error("wrong-type-arg"_symbol, "Wrong type to apply: ~S", list(call.value),
                list(call.value));
  }
}

} // namespace

Transfer enter(Transfer call) {
  while (!call.is_return()) {
    machine.primitive = nullptr;
    machine.pending_slots = static_cast<std::size_t>(call.frame - machine.frame) + call.count + 1;
    if (call.frame >= machine.limit) require_stack(call.frame);
    if (call.value.is_closure()) {
      enter_closure(call);
      break;
    }
    call = call_object(call);
  }
  machine.pending_slots = 0;
  return call;
}

void receive_values(Value* first, std::size_t required, bool has_rest) {
  const Value single = *first;
  const auto results =
      single == MultipleValues ? std::span<const Value>(*machine.results) : std::span(&single, 1);
  if (results.size() < required || (results.size() > required && !has_rest)) {
    machine.primitive = nullptr;
    throw_error("wrong-number-of-args"_symbol,
                "Wrong number of values returned to continuation (expected ~a)",
                list(Value::fixnum(required)));
  }
  std::copy_n(results.begin(), required, first);
  if (has_rest) first[required] = list_from(results.subspan(required));
}

void wrong_argument_count(Value procedure) {
  machine.primitive = nullptr;
  throw_error("wrong-number-of-args"_symbol, "Wrong number of arguments to ~A", list(procedure));
}

bool is_procedure(Value value) {
  return value.is_closure() || value.is<Primitive>() || value.is<RecordProcedure>() ||
         value.is<Parameter>() || value.is<Continuation>() || value.is<Applicable>() ||
         is_struct_with(Trait::Applicable, value) || value.is<MethodCache>();
}

} // namespace lode

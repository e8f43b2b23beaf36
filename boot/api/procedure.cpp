// Procedures that C defines, calls from C, and multiple values in both directions.
#include "boot/api/procedure.h"

using namespace lode;
using namespace lode::api;

namespace {

struct Results : OpaqueOf<Results> {
  static constexpr OpaqueKind kind{"values"};
  Vector* values;
  explicit Results(Vector* values) : values(values) {}
};

Value pack(std::span<const Value> values) {
  return values.size() == 1 ? values[0] : Value(make<Results>(make_vector(values)));
}

std::span<const Value> unpack(const Value& results) {
  if (const auto* several = results.try_as<Results>()) return several->values->elements();
  return {&results, 1};
}

Value list_of(std::span<const SCM> elements, Value tail = Null) {
  ListBuilder list;
  for (SCM element : elements) list.add(storable(element));
  return list.finish(tail);
}

SCM apply(SCM procedure, std::initializer_list<SCM> leading, SCM others = SCM_EOL) {
  return enter(
      [&] { return call_for_results(unwrap(procedure), list_of(leading, checked_list(others))); });
}

using Slots = std::array<SCM, SCM_GSUBR_MAX>;
using Spreader = SCM (*)(scm_t_subr, const Slots&);

template <std::size_t> using Slot = SCM;

template <std::size_t... index> constexpr Spreader spreader(std::index_sequence<index...>) {
  return [](scm_t_subr function, [[maybe_unused]] const Slots& slots) {
    return reinterpret_cast<SCM (*)(Slot<index>...)>(function)(slots[index]...);
  };
}

// The way to call a C function, by the number of its parameters.
constexpr auto spreaders = []<std::size_t... count>(std::index_sequence<count...>) {
  return std::array{spreader(std::make_index_sequence<count>())...};
}
(std::make_index_sequence<SCM_GSUBR_MAX + 1>());

Value make_gsubr(const char* name, int required, int optional, bool has_rest, scm_t_subr function) {
  const long parameters = long{required} + optional + (has_rest ? 1 : 0);
  if (required < 0 || optional < 0 || parameters > SCM_GSUBR_MAX) {
    throw_error("out-of-range"_symbol, "~A must have from 0 to ~A parameters",
                list(string_from(name), Value::fixnum(SCM_GSUBR_MAX)));
  }
  if (function == nullptr) misc_error("~A has a null function", list(string_from(name)));
  const Spreader spread = spreaders[parameters];
  const std::size_t named = required + optional;
  return make_procedure(
      [=](Rest arguments) {
        Slots slots;
        for (std::size_t i = 0; i < named; ++i)
          slots[i] = i < arguments.size() ? wrap(arguments[i]) : SCM_UNDEFINED;
        if (has_rest)
          slots[named] = wrap(list_from(arguments.subspan(std::min(named, arguments.size()))));
        return call_c_for_results([&] { return spread(function, slots); });
      },
      {collected_copy(checked_text(name)), static_cast<std::uint8_t>(required),
       static_cast<std::uint8_t>(optional), has_rest});
}

struct KeywordSlot {
  SCM keyword;
  SCM* slot;
};

void bind_keywords(const char* procedure, Value rest, scm_t_keyword_arguments_flags flags,
                   std::span<const KeywordSlot> slots) {
  const auto fail = [&](const char* message, Value culprit) {
    throw SchemeError("keyword-argument-error"_symbol,
                      list(procedure != nullptr ? string_from(procedure) : False,
                           make_string(message), Null, list(culprit)));
  };
  for (; rest.is_pair(); rest = cdr(rest)) {
    const Value keyword = car(rest);
    if (!keyword.is<Keyword>()) {
      if ((flags & SCM_ALLOW_NON_KEYWORD_ARGUMENTS) == 0) fail("Invalid keyword", keyword);
      continue;
    }
    rest = cdr(rest);
    if (!rest.is_pair()) fail("Keyword argument has no value", keyword);
    const auto match = std::find_if(slots.begin(), slots.end(), [&](const KeywordSlot& candidate) {
      return unwrap(candidate.keyword) == keyword;
    });
    if (match != slots.end()) {
      *match->slot = wrap(car(rest));
    } else if ((flags & SCM_ALLOW_OTHER_KEYS) == 0) {
      fail("Unrecognized keyword", keyword);
    }
  }
}

} // namespace

Value api::results_of(SCM returned) {
  const Value value = storable(returned);
  return value.is<Results>() ? values(unpack(value)) : value;
}

Value api::call_for_results(Value procedure, Value arguments) {
  static Value packer = False;
  if (packer.is_false()) packer = make_procedure([](Rest results) { return pack(results); });
  return invoke_core<"%apply-and-receive">(procedure, arguments, packer);
}

SCM scm_c_make_gsubr(const char* name, int required, int optional, int rest, scm_t_subr function) {
  return enter([&] { return make_gsubr(name, required, optional, rest != 0, function); });
}

SCM scm_c_define_gsubr(const char* name, int required, int optional, int rest,
                       scm_t_subr function) {
  SCM procedure = scm_c_make_gsubr(name, required, optional, rest, function);
  if (scm_is_true(procedure)) scm_c_define(name, procedure);
  return procedure;
}

void scm_c_bind_keyword_arguments(const char* procedure, SCM rest,
                                  scm_t_keyword_arguments_flags flags, ...) {
  std::va_list others;
  va_start(others, flags);
  enter([&] {
    std::vector<KeywordSlot> slots;
    for (SCM keyword = va_arg(others, SCM); !SCM_UNBNDP(keyword); keyword = va_arg(others, SCM))
      slots.push_back({keyword, va_arg(others, SCM*)});
    bind_keywords(procedure, checked_list(rest), flags, slots);
  });
  va_end(others);
}

SCM scm_call(SCM procedure, ...) {
  std::va_list others;
  va_start(others, procedure);
  SCM result = enter([&] {
    return call_for_results(unwrap(procedure), list_until_undefined(va_arg(others, SCM), others));
  });
  va_end(others);
  return result;
}

SCM scm_call_0(SCM procedure) { return apply(procedure, {}); }
SCM scm_call_1(SCM procedure, SCM a) { return apply(procedure, {a}); }
SCM scm_call_2(SCM procedure, SCM a, SCM b) { return apply(procedure, {a, b}); }
SCM scm_call_3(SCM procedure, SCM a, SCM b, SCM c) { return apply(procedure, {a, b, c}); }
SCM scm_call_4(SCM procedure, SCM a, SCM b, SCM c, SCM d) { return apply(procedure, {a, b, c, d}); }
SCM scm_call_5(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e) {
  return apply(procedure, {a, b, c, d, e});
}
SCM scm_call_6(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f) {
  return apply(procedure, {a, b, c, d, e, f});
}
SCM scm_call_7(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g) {
  return apply(procedure, {a, b, c, d, e, f, g});
}
SCM scm_call_8(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h) {
  return apply(procedure, {a, b, c, d, e, f, g, h});
}
SCM scm_call_9(SCM procedure, SCM a, SCM b, SCM c, SCM d, SCM e, SCM f, SCM g, SCM h, SCM i) {
  return apply(procedure, {a, b, c, d, e, f, g, h, i});
}
SCM scm_call_n(SCM procedure, SCM* arguments, size_t count) {
  return enter([&] { return call_for_results(unwrap(procedure), list_of({arguments, count})); });
}
SCM scm_apply_0(SCM procedure, SCM list) { return apply(procedure, {}, list); }
SCM scm_apply_1(SCM procedure, SCM a, SCM list) { return apply(procedure, {a}, list); }
SCM scm_apply_2(SCM procedure, SCM a, SCM b, SCM list) { return apply(procedure, {a, b}, list); }
SCM scm_apply_3(SCM procedure, SCM a, SCM b, SCM c, SCM list) {
  return apply(procedure, {a, b, c}, list);
}
SCM scm_procedure_p(SCM value) { return scm_from_bool(is_procedure(unwrap(value))); }

SCM scm_values(SCM list) {
  return enter([&] {
    GcVector<Value> elements;
    for (const Value element : Elements(checked_list(list))) elements.push_back(element);
    return pack(elements);
  });
}

SCM scm_c_values(SCM* values, size_t count) {
  return scm_values(enter([&] { return list_of({values, count}); }));
}

size_t scm_c_nvalues(SCM results) { return unpack(unwrap(results)).size(); }

SCM scm_c_value_ref(SCM results, size_t index) {
  return enter([packed = unwrap(results), index] {
    const std::span<const Value> all = unpack(packed);
    if (index >= all.size()) out_of_range(2, Value::fixnum(index));
    return all[index];
  });
}

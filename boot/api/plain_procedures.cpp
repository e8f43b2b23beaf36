// The functions of lode/procedures.def. Each only passes its row's number on, and the rows hold no
// pointers, so that a program that calls none of them pays nothing for so many.
#include "boot/api/procedure.h"

using namespace lode;
using namespace lode::api;

namespace {

enum class Row : std::uint16_t {
#define LODE_PLAIN(function, count, name) function,
#define LODE_VALUES LODE_PLAIN
#define LODE_SPREAD LODE_PLAIN
#include "boot/api/lode/procedures.def"
#undef LODE_PLAIN
  End
};

// Each ends with a NUL.
constexpr char names[] =
#define LODE_PLAIN(function, count, name) name "\0"
#include "boot/api/lode/procedures.def" // NOLINT(readability-duplicate-include)
#undef LODE_PLAIN
#undef LODE_VALUES
#undef LODE_SPREAD
    ;

enum class Manner : std::uint8_t { Plain, Values, Spread };

std::string_view name_in(Row row) {
  std::string_view name = names;
  for (auto skipped = static_cast<std::size_t>(row); skipped != 0; --skipped)
    name = name.data() + name.size() + 1;
  return name;
}

const Variable* find_variable(std::string_view name) {
  const std::size_t space = name.rfind(' ');
  if (space == name.npos) return core_variable(name);
  const Value interface = invoke_core<"resolve-interface">(module_name(name.substr(0, space)));
  return invoke_core<"%bound-variable">(interface, intern(name.substr(space + 1))).as<Variable>();
}

Value procedure_in(Row row) {
  static const Variable** variables = nullptr;
  if (variables == nullptr)
    variables = allocate_array<const Variable*>(static_cast<std::size_t>(Row::End));
  const Variable*& variable = variables[static_cast<std::size_t>(row)];
  if (variable == nullptr) variable = find_variable(name_in(row));
  return variable->value;
}

// Scheme can leave out only the last arguments of a call, so an earlier one gets a stand-in.
std::span<Value> given_arguments(Value procedure, std::span<Value> all) {
  while (!all.empty() && all.back() == Absent) all = all.first(all.size() - 1);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i] != Absent) continue;
    const auto required = car(invoke_core<"procedure-minimum-arity">(procedure)).as_fixnum();
    all[i] = std::cmp_less(i, required) ? Unspecified : False;
  }
  return all;
}

SCM call_row(Row row, Manner manner, std::span<Value> arguments) {
  return enter([&] {
    const Value procedure = procedure_in(row);
    if (manner == Manner::Plain) return invoke(procedure, given_arguments(procedure, arguments));
    Value further = Null;
    if (manner == Manner::Spread) {
      if (arguments.back() != Absent) further = checked_list(wrap(arguments.back()));
      arguments = arguments.first(arguments.size() - 1);
    }
    return call_for_results(procedure, list_from(given_arguments(procedure, arguments), further));
  });
}

// The row comes last, so that a function's own arguments stay in their registers.
template <Manner manner, class... Arguments> struct Caller {
  [[gnu::noinline]] static SCM call(Arguments... arguments, Row row) {
    std::array<Value, sizeof...(Arguments)> all{unwrap(arguments)...};
    return call_row(row, manner, all);
  }
};

} // namespace

#define EACH_0(X)
#define EACH_1(X) X(a)
#define EACH_2(X) EACH_1(X), X(b)
#define EACH_3(X) EACH_2(X), X(c)
#define EACH_4(X) EACH_3(X), X(d)
#define EACH_5(X) EACH_4(X), X(e)
#define EACH_6(X) EACH_5(X), X(f)
#define EACH_7(X) EACH_6(X), X(g)
#define EACH_8(X) EACH_7(X), X(h)
#define EACH_9(X) EACH_8(X), X(i)
#define AS_PARAMETER(name) SCM name
#define AS_TYPE(name) SCM
#define AS_ARGUMENT(name) name
#define COMMA_BEFORE(...) __VA_OPT__(, ) __VA_ARGS__
#define COMMA_AFTER(...) __VA_ARGS__ __VA_OPT__(, )

#define DEFINE_FUNCTION(function, count, manner)                                                   \
  SCM function(EACH_##count(AS_PARAMETER)) {                                                       \
    return Caller<Manner::manner COMMA_BEFORE(EACH_##count(AS_TYPE))>::call(                       \
        COMMA_AFTER(EACH_##count(AS_ARGUMENT)) Row::function);                                     \
  }
#define LODE_PLAIN(function, count, name) DEFINE_FUNCTION(function, count, Plain)
#define LODE_VALUES(function, count, name) DEFINE_FUNCTION(function, count, Values)
#define LODE_SPREAD(function, count, name) DEFINE_FUNCTION(function, count, Spread)
#include "boot/api/lode/procedures.def" // NOLINT(readability-duplicate-include)

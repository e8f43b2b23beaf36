// The calls that become instructions: common primitives and the procedures of records.
#include "runtime/compiler/emitter.h"

#include "runtime/collections/equality.h"
#include "runtime/primitives/primitive.h"
#include "runtime/records/procedures.h"
#include "runtime/values/extension.h"

namespace lode {

struct OpenCoding {
  enum class Shape : std::uint8_t {
    Test,
    Not,
    Comparison, // of numbers
    Sameness,   // eq?, eqv? or equal?
    Value,
    Fold, // over two or more operands
    Effect,
  };

  std::string_view name;
  std::size_t count;
  Shape shape;
  Opcode op;
  Opcode with_constant = Opcode::Halt; // for when the second operand is a suitable constant
  Value implied = Absent;              // the second operand, where the call has none
  Opcode then = Opcode::Halt;          // is applied to the result
};

namespace {

using Shape = OpenCoding::Shape;

constexpr OpenCoding type_test(std::string_view name, Type type) {
  return {
      name, 1, Shape::Test, Opcode::IfType, Opcode::Halt, Value::fixnum(static_cast<int>(type))};
}

constexpr std::array codings{
    OpenCoding{"not", 1, Shape::Not, Opcode::UnlessTrue},
    OpenCoding{"null?", 1, Shape::Test, Opcode::IfNull},
    OpenCoding{"pair?", 1, Shape::Test, Opcode::IfPair},
    OpenCoding{"char?", 1, Shape::Test, Opcode::IfCharacter},
    OpenCoding{"zero?", 1, Shape::Test, Opcode::IfZero},
    OpenCoding{"even?", 1, Shape::Test, Opcode::IfEven},
    OpenCoding{"odd?", 1, Shape::Test, Opcode::IfOdd},
    OpenCoding{"char=?", 2, Shape::Test, Opcode::IfSameCharacter},
    type_test("symbol?", Type::Symbol),
    type_test("keyword?", Type::Keyword),
    type_test("string?", Type::String),
    type_test("vector?", Type::Vector),
    OpenCoding{"eof-object?", 1, Shape::Sameness, Opcode::IfEq, Opcode::IfEqConstant, Eof},
    OpenCoding{"eq?", 2, Shape::Sameness, Opcode::IfEq, Opcode::IfEqConstant},
    OpenCoding{"eqv?", 2, Shape::Sameness, Opcode::IfEqv, Opcode::IfEqConstant},
    OpenCoding{"equal?", 2, Shape::Sameness, Opcode::IfEqual, Opcode::IfEqConstant},
    OpenCoding{"=", 2, Shape::Comparison, Opcode::IfSame, Opcode::IfSameFixnum},
    OpenCoding{"<", 2, Shape::Comparison, Opcode::IfLess, Opcode::IfLessFixnum},
    OpenCoding{">", 2, Shape::Comparison, Opcode::IfGreater, Opcode::IfGreaterFixnum},
    OpenCoding{"<=", 2, Shape::Comparison, Opcode::IfAtMost, Opcode::IfAtMostFixnum},
    OpenCoding{">=", 2, Shape::Comparison, Opcode::IfAtLeast, Opcode::IfAtLeastFixnum},
    OpenCoding{"+", 2, Shape::Fold, Opcode::Add, Opcode::AddConstant},
    OpenCoding{"-", 2, Shape::Fold, Opcode::Subtract, Opcode::SubtractConstant},
    OpenCoding{"*", 2, Shape::Fold, Opcode::Multiply, Opcode::MultiplyConstant},
    OpenCoding{"/", 2, Shape::Fold, Opcode::Divide, Opcode::DivideConstant},
    OpenCoding{"fx+", 2, Shape::Value, Opcode::FixnumAdd, Opcode::FixnumAddConstant},
    OpenCoding{"fx-", 2, Shape::Value, Opcode::FixnumSubtract, Opcode::FixnumSubtractConstant},
    OpenCoding{"fx*", 2, Shape::Value, Opcode::FixnumMultiply, Opcode::FixnumMultiplyConstant},
    OpenCoding{"fl+", 2, Shape::Fold, Opcode::FlonumAdd, Opcode::FlonumAddConstant},
    OpenCoding{"fl-", 2, Shape::Fold, Opcode::FlonumSubtract, Opcode::FlonumSubtractConstant},
    OpenCoding{"fl*", 2, Shape::Fold, Opcode::FlonumMultiply, Opcode::FlonumMultiplyConstant},
    OpenCoding{"fl/", 2, Shape::Fold, Opcode::FlonumDivide, Opcode::FlonumDivideConstant},
    OpenCoding{"fl=?", 2, Shape::Test, Opcode::IfFlonumSame},
    OpenCoding{"fl<?", 2, Shape::Test, Opcode::IfFlonumLess},
    OpenCoding{"fl>?", 2, Shape::Test, Opcode::IfFlonumGreater},
    OpenCoding{"fl<=?", 2, Shape::Test, Opcode::IfFlonumAtMost},
    OpenCoding{"fl>=?", 2, Shape::Test, Opcode::IfFlonumAtLeast},
    OpenCoding{"1+", 1, Shape::Value, Opcode::Add, Opcode::AddConstant, Value::fixnum(1)},
    OpenCoding{"1-", 1, Shape::Value, Opcode::Subtract, Opcode::SubtractConstant, Value::fixnum(1)},
    OpenCoding{"quotient", 2, Shape::Value, Opcode::Quotient, Opcode::QuotientConstant},
    OpenCoding{"remainder", 2, Shape::Value, Opcode::Remainder, Opcode::RemainderConstant},
    OpenCoding{"modulo", 2, Shape::Value, Opcode::Modulo, Opcode::ModuloConstant},
    OpenCoding{"logand", 2, Shape::Fold, Opcode::BitAnd, Opcode::BitAndConstant},
    OpenCoding{"logior", 2, Shape::Fold, Opcode::BitOr, Opcode::BitOrConstant},
    OpenCoding{"logxor", 2, Shape::Fold, Opcode::BitXor, Opcode::BitXorConstant},
    OpenCoding{"ash", 2, Shape::Value, Opcode::Shift, Opcode::ShiftConstant},
    OpenCoding{"cons", 2, Shape::Value, Opcode::Cons},
    OpenCoding{"car", 1, Shape::Value, Opcode::Car},
    OpenCoding{"cdr", 1, Shape::Value, Opcode::Cdr},
    OpenCoding{"caar", 1, Shape::Value, Opcode::Caar},
    OpenCoding{"cadr", 1, Shape::Value, Opcode::Cadr},
    OpenCoding{"cdar", 1, Shape::Value, Opcode::Cdar},
    OpenCoding{"cddr", 1, Shape::Value, Opcode::Cddr},
    OpenCoding{.name = "caddr",
               .count = 1,
               .shape = Shape::Value,
               .op = Opcode::Cddr,
               .then = Opcode::Car},
    OpenCoding{.name = "cdddr",
               .count = 1,
               .shape = Shape::Value,
               .op = Opcode::Cddr,
               .then = Opcode::Cdr},
    OpenCoding{.name = "cadar",
               .count = 1,
               .shape = Shape::Value,
               .op = Opcode::Cdar,
               .then = Opcode::Car},
    OpenCoding{.name = "cadddr",
               .count = 1,
               .shape = Shape::Value,
               .op = Opcode::Cddr,
               .then = Opcode::Cadr},
    OpenCoding{"vector-length", 1, Shape::Value, Opcode::VectorLength},
    OpenCoding{"vector-ref", 2, Shape::Value, Opcode::VectorRef, Opcode::VectorRefConstant},
    OpenCoding{"string-length", 1, Shape::Value, Opcode::StringLength},
    OpenCoding{"string-ref", 2, Shape::Value, Opcode::StringRef},
    OpenCoding{"bytevector-u8-ref", 2, Shape::Value, Opcode::ByteRef},
    OpenCoding{"char->integer", 1, Shape::Value, Opcode::CharacterCode},
    OpenCoding{"set-car!", 2, Shape::Effect, Opcode::SetCar},
    OpenCoding{"set-cdr!", 2, Shape::Effect, Opcode::SetCdr},
    OpenCoding{"vector-set!", 3, Shape::Effect, Opcode::VectorSet},
    OpenCoding{"bytevector-u8-set!", 3, Shape::Effect, Opcode::ByteSet},
};

// Whether a constant can be the second operand of the coding's other instruction.
bool suits(const OpenCoding& coding, Value constant) {
  if (constant == Absent || coding.with_constant == Opcode::Halt) return false;
  if (coding.shape == Shape::Sameness)
    return coding.op == Opcode::IfEq || !may_be_equal(constant, constant) ||
           constant.is<Symbol>() || constant.is<Keyword>();
  if (coding.shape != Shape::Comparison)
    return constant.is_fixnum() || constant.is_immediate_flonum();
  return Instruction::fits_operand(constant);
}

bool commutes(const OpenCoding& coding) {
  if (is_arithmetic_extended && coding.shape != Shape::Sameness) return false; // methods need not
  return coding.shape == Shape::Sameness || coding.op == Opcode::IfSame ||
         coding.op == Opcode::Add || coding.op == Opcode::Multiply || coding.op == Opcode::BitAnd ||
         coding.op == Opcode::BitOr || coding.op == Opcode::BitXor;
}

Value constant_in(const Expression& expression) {
  return expression.form == Form::Constant ? expression.value : Absent;
}

// Whether the first two operands change places, so that a constant comes second.
bool swaps(const OpenCoding& coding, std::span<const Expression> arguments) {
  return arguments.size() >= 2 && commutes(coding) && suits(coding, constant_in(arguments[0]));
}

// The nth operand, in the order in which the instructions take them.
struct Operand {
  std::size_t index;
  Value constant; // if the instruction holds it; else Absent, and it is in a register

  Operand(const OpenCoding& coding, std::span<const Expression> arguments, std::size_t n)
      : index(n < 2 && swaps(coding, arguments) ? 1 - n : n), constant(Absent) {
    if (n >= arguments.size()) {
      constant = coding.implied;
    } else if (n > 0 && suits(coding, constant_in(arguments[index]))) {
      constant = arguments[index].value;
    }
  }
};

Opcode with_constant(const OpenCoding& coding, Value constant) {
  if (!Instruction::fits_operand(constant)) return coding.with_constant;
  return coding.op == Opcode::Add        ? Opcode::AddFixnum
         : coding.op == Opcode::Subtract ? Opcode::SubtractFixnum
                                         : coding.with_constant;
}

std::uint16_t as_operand(Value fixnum) { return static_cast<std::uint16_t>(fixnum.bits()); }

} // namespace

const OpenCoding* Emitter::find_open_coding(const Primitive* primitive, std::size_t count) {
  static IdentityMap<const Primitive*, const OpenCoding*> known;
  const OpenCoding* const* entry = known.find(primitive);
  if (entry == nullptr) {
    const auto* found = std::ranges::find(codings, primitive->name, &OpenCoding::name);
    known.set(primitive, found != codings.end() ? found : nullptr);
    entry = known.find(primitive);
  }
  const OpenCoding* coding = *entry;
  const bool fits =
      coding != nullptr && (count == coding->count || (coding->shape == Shape::Fold && count > 2));
  return fits ? coding : nullptr;
}

Effects Emitter::effects_of(const Expression& expression, int& budget) const {
  if (--budget < 0) return Effects::Any;
  Effects effects = Effects::None;
  Arguments parts = expression.parts;
  switch (expression.form) {
  case Form::Constant:
  case Form::Local:
  case Form::Free:
  case Form::Lambda:
  case Form::If:
  case Form::Or: break;
  case Form::Global:
  case Form::Unbox: effects = Effects::Reads; break;
  case Form::Call: {
    const Callee callee = identify(expression);
    const bool changes = callee.record != nullptr
                             ? callee.record->role == RecordRole::Modifier
                             : callee.coding == nullptr || callee.coding->shape == Shape::Effect;
    if (changes || is_arithmetic_extended) return Effects::Any;
    const bool is_arithmetic = callee.coding != nullptr && callee.coding->op >= Opcode::Add &&
                               callee.coding->op <= Opcode::BitXor;
    if (!is_arithmetic) effects = Effects::Reads;
    parts = parts.subspan(1);
    break;
  }
  default: return Effects::Any;
  }
  for (const Expression& part : parts) effects = std::max(effects, effects_of(part, budget));
  return effects;
}

bool Emitter::is_test(const Callee& callee) {
  return callee.coding != nullptr
             ? is_branch(callee.coding->op)
             : callee.record != nullptr && callee.record->role == RecordRole::Predicate;
}

std::span<Register> Emitter::emit_operands(const OpenCoding* coding, Arguments arguments) {
  const std::span registers = arena::array<Register>(arguments.size());
  for (std::size_t n = 0; n < arguments.size(); ++n) {
    if (coding == nullptr) {
      registers[n] = operand(arguments[n]);
    } else if (const Operand next(*coding, arguments, n); next.constant == Absent) {
      registers[next.index] = operand(arguments[next.index]);
    }
  }
  return registers;
}

OpenSite& Emitter::emit_test(const Expression& call, Callee callee, bool sense, Label& label) {
  // A `not` around another test only turns its branch round.
  ArenaStack<Variable*> callees(1);
  callees.push(callee.variable);
  const Expression* inner = &call;
  while (callee.coding != nullptr && callee.coding->shape == Shape::Not &&
         inner->parts[1].form == Form::Call) {
    const Callee negated = identify(inner->parts[1]);
    if (!is_test(negated)) break;
    callee = negated;
    inner = &inner->parts[1];
    callees.push(callee.variable);
  }

  const Arguments arguments = inner->parts.subspan(1);
  const std::span operands = emit_operands(callee.coding, arguments);
  Instruction test{.op = Opcode::IfRecord, .a = operands[0]};
  Value data = Absent;
  if (callee.record != nullptr) {
    data = callee.record->record_type;
    if ((callee.record->record_type->flags & RecordType::extensible) != 0)
      test.op = Opcode::IfInstance;
  } else {
    const OpenCoding& coding = *callee.coding;
    const Operand second(coding, arguments, 1);
    test = {.op = coding.op, .a = operands[Operand(coding, arguments, 0).index]};
    data = second.constant;
    if (coding.op == Opcode::IfType) {
      test.b = static_cast<std::uint16_t>(coding.implied.as_fixnum());
    } else if (data != Absent) {
      test.op = coding.with_constant;
      test.b = as_operand(data);
    } else if (arguments.size() > 1) {
      test.b = operands[second.index];
    }
  }
  if (sense == (callees.size() % 2 == 0)) test.op = opposite(test.op);
  if (*info(test.op).primitive != '\0') out_.at(inner->position);
  OpenSite& open = add_site(call, callees, operands);
  out_.branch(test, label, data);
  const Label* next = &out_.mark();
  open.resume = sense ? &label : next;
  open.if_false = sense ? next : &label;
  return open;
}

void Emitter::emit_operation(const Expression& call, const Callee& callee, Target target) {
  const OpenCoding& coding = *callee.coding;
  const Arguments arguments = call.parts.subspan(1);
  const std::span operands = emit_operands(&coding, arguments);
  const auto apply = [&](Register left, std::size_t n, Target result) {
    const Operand right(coding, arguments, n);
    Instruction operation{.op = coding.op, .b = left};
    if (right.constant != Absent) {
      operation.op = with_constant(coding, right.constant);
      operation.c = as_operand(right.constant);
    } else if (n < arguments.size()) {
      operation.c = operands[right.index];
    }
    produce(operation, result, info(operation.op).data_words != 0 ? right.constant : Absent);
  };
  if (coding.op != Opcode::Cons) out_.at(call.position);
  specialise(call, callee, operands, target, [&] {
    if (coding.shape == Shape::Effect) {
      out_.emit({.op = coding.op, .c = operands.back(), .a = operands[0], .b = operands[1]});
      return deliver_constant(Unspecified, target);
    }
    const Register first = operands[Operand(coding, arguments, 0).index];
    if (arguments.size() <= 2 && coding.then == Opcode::Halt) return apply(first, 1, target);
    const Register partial = take();
    apply(first, 1, Target::one(partial));
    if (coding.then != Opcode::Halt) return produce({.op = coding.then, .b = partial}, target);
    for (std::size_t n = 2; n < arguments.size(); ++n)
      apply(partial, n, n + 1 == arguments.size() ? target : Target::one(partial));
  });
}

void Emitter::emit_record_call(const Expression& call, const Callee& callee, Target target) {
  const RecordProcedure* procedure = callee.record;
  const Arguments arguments = call.parts.subspan(1);
  const bool makes = procedure->role == RecordRole::Constructor;
  const std::span operands = makes ? emit_in_a_row(arguments) : emit_operands(nullptr, arguments);
  const auto number = static_cast<std::uint16_t>(procedure->size);
  specialise(call, callee, operands, target, [&] {
    const Register first = operands.empty() ? take(0) : operands[0];
    if (makes)
      return produce({.op = Opcode::MakeRecord, .c = number, .b = first}, target,
                     procedure->record_type);
    const bool reads = procedure->role == RecordRole::Accessor;
    const Register other = reads ? result_register(target) : operands[1];
    out_.at(call.position);
    out_.emit(reads ? Instruction{.op = Opcode::RecordRef, .c = number, .a = other, .b = first}
                    : Instruction{.op = Opcode::RecordSet, .c = number, .a = first, .b = other},
              procedure->record_type);
    out_.emit_data(Instruction::holding(Value(procedure)));
    return reads ? deliver(other, target) : deliver_constant(Unspecified, target);
  });
}

} // namespace lode

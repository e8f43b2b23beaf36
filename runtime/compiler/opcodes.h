// The VM's instructions. One list yields the enum, the dispatch table and the disassembler's names.
//
// An instruction is one word, followed by as many words of data as its line says. In a line's
// operands, a b c are registers, A B C and D are numbers, i and j are the fixnums in B and C, and k
// is a Value in the next word. Where a line names a primitive, the instruction handles the common
// case and leaves the rest, errors included, to that primitive.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// Each test yields two branches, IfName and UnlessName. A branch or jump ends with one more word,
// the address of its target: a distance would take longer to follow.
#define LODE_TESTS(TEST)                                                                           \
  TEST(True, 0, "a", "")        /* a is not #f */                                                  \
  TEST(Null, 0, "a", "")        /* a is () */                                                      \
  TEST(Pair, 0, "a", "")        /* a is a pair */                                                  \
  TEST(Character, 0, "a", "")   /* a is a character */                                             \
  TEST(Type, 0, "aB", "")       /* a is an object whose Type is B */                               \
  TEST(Record, 1, "ak", "")     /* a is a record of type k */                                      \
  TEST(Instance, 1, "ak", "")   /* a is a record of type k, or of one that extends it */           \
  TEST(Eq, 0, "ab", "")         /* a is b */                                                       \
  TEST(EqConstant, 1, "ak", "") /* a is k */                                                       \
  TEST(Eqv, 0, "ab", "eqv?")    /* and so on, as the primitive says */                             \
  TEST(Equal, 0, "ab", "equal?")                                                                   \
  TEST(SameCharacter, 0, "ab", "char=?")                                                           \
  TEST(Zero, 0, "a", "zero?")                                                                      \
  TEST(Even, 0, "a", "even?")                                                                      \
  TEST(Odd, 0, "a", "odd?")                                                                        \
  TEST(Same, 0, "ab", "=")                                                                         \
  TEST(Less, 0, "ab", "<")                                                                         \
  TEST(Greater, 0, "ab", ">")                                                                      \
  TEST(AtMost, 0, "ab", "<=")                                                                      \
  TEST(AtLeast, 0, "ab", ">=")                                                                     \
  TEST(FlonumSame, 0, "ab", "fl=?")                                                                \
  TEST(FlonumLess, 0, "ab", "fl<?")                                                                \
  TEST(FlonumGreater, 0, "ab", "fl>?")                                                             \
  TEST(FlonumAtMost, 0, "ab", "fl<=?")                                                             \
  TEST(FlonumAtLeast, 0, "ab", "fl>=?")                                                            \
  TEST(SameFixnum, 0, "ai", "=")                                                                   \
  TEST(LessFixnum, 0, "ai", "<")                                                                   \
  TEST(GreaterFixnum, 0, "ai", ">")                                                                \
  TEST(AtMostFixnum, 0, "ai", "<=")                                                                \
  TEST(AtLeastFixnum, 0, "ai", ">=")

// An operation on two registers, and after it the same on a register and a constant.
#define LODE_BINARY(OPERATION, name, primitive)                                                    \
  OPERATION(name, 0, "abc", primitive) OPERATION(name##Constant, 1, "abk", primitive)

// A call's new frame starts at register A and holds B arguments. Its result goes to c, and D says
// whether that may be MultipleValues. A tail call's arguments are already in place. The
// second word of data is where the last such call entered its procedure.
#define LODE_OPERATIONS(OPERATION)                                                                 \
  OPERATION(Loop, 0, "", "")             /* a jump backwards */                                    \
  OPERATION(Call, 2, "ABcr", "")         /* the procedure in the next word's register */           \
  OPERATION(CallFree, 2, "ABcf", "")     /* the one in the next word's free variable */            \
  OPERATION(CallGlobal, 2, "ABck", "")   /* the one in variable k */                               \
  OPERATION(TailCall, 2, "aB", "")       /* the one in a */                                        \
  OPERATION(TailCallFree, 2, "AB", "")   /* the one in free variable A */                          \
  OPERATION(TailCallGlobal, 2, "Bk", "") /* the one in variable k */                               \
  OPERATION(Jump, 0, "", "")                                                                       \
  OPERATION(CallPrimitive, 1, "aBck", "") /* c = k applied to B registers from a; no frame */      \
  OPERATION(Return, 0, "a", "")                                                                    \
  OPERATION(ReturnConstant, 1, "k", "")                                                            \
  OPERATION(ReturnMany, 0, "a", "")    /* a may be MultipleValues */                               \
  OPERATION(Receive, 0, "aBD", "")     /* spread a over B registers, and a rest list if D */       \
  OPERATION(Move, 0, "ab", "")         /* a = b */                                                 \
  OPERATION(MoveTwo, 0, "abc", "")     /* a = b, then the register after a = c */                  \
  OPERATION(Constant, 1, "ak", "")     /* a = k */                                                 \
  OPERATION(Free, 0, "aB", "")         /* a = free variable B */                                   \
  OPERATION(Global, 1, "ak", "")       /* a = the value of variable k */                           \
  OPERATION(SetGlobal, 1, "ak", "")    /* the value of variable k = a */                           \
  OPERATION(Define, 1, "ak", "")       /* define the name k as a in the current module */          \
  OPERATION(Box, 0, "ab", "")          /* a = a new box that holds b */                            \
  OPERATION(Unbox, 0, "ab", "")        /* a = what box b holds */                                  \
  OPERATION(UnboxFree, 0, "aB", "")    /* a = what the box in free variable B holds */             \
  OPERATION(SetBox, 0, "ab", "")       /* box a holds b */                                         \
  OPERATION(CheckDefined, 1, "ak", "") /* raise if a, which is called k, is Absent */              \
  OPERATION(Closure, 1, "aBk", "")     /* a = code k closed over the B Captures that follow */     \
  OPERATION(Capture, 0, "AD", "")      /* data: register A, or if D free variable A */             \
  OPERATION(Patch, 0, "abC", "")       /* free variable C of closure a = b */                      \
  OPERATION(Cons, 0, "abc", "")        /* a = (cons b c) */                                        \
  OPERATION(MakeRecord, 1, "abCk", "") /* a = a record of type k from C registers at b */          \
  OPERATION(RecordRef, 2, "abCk", "")  /* a = field C of b, of type k; else call the next */       \
  OPERATION(RecordSet, 2, "abCk", "")  /* field C of a, of type k, = b; else call the next */      \
  OPERATION(AddFixnum, 0, "abj", "+")  /* a = the primitive applied to the other operands */       \
  OPERATION(SubtractFixnum, 0, "abj", "-")                                                         \
  LODE_BINARY(OPERATION, Add, "+")                                                                 \
  LODE_BINARY(OPERATION, Subtract, "-")                                                            \
  LODE_BINARY(OPERATION, Multiply, "*")                                                            \
  LODE_BINARY(OPERATION, Divide, "/")                                                              \
  LODE_BINARY(OPERATION, FixnumAdd, "fx+")                                                         \
  LODE_BINARY(OPERATION, FixnumSubtract, "fx-")                                                    \
  LODE_BINARY(OPERATION, FixnumMultiply, "fx*")                                                    \
  LODE_BINARY(OPERATION, FlonumAdd, "fl+")                                                         \
  LODE_BINARY(OPERATION, FlonumSubtract, "fl-")                                                    \
  LODE_BINARY(OPERATION, FlonumMultiply, "fl*")                                                    \
  LODE_BINARY(OPERATION, FlonumDivide, "fl/")                                                      \
  LODE_BINARY(OPERATION, Quotient, "quotient")                                                     \
  LODE_BINARY(OPERATION, Remainder, "remainder")                                                   \
  LODE_BINARY(OPERATION, Modulo, "modulo")                                                         \
  LODE_BINARY(OPERATION, Shift, "ash")                                                             \
  LODE_BINARY(OPERATION, BitAnd, "logand")                                                         \
  LODE_BINARY(OPERATION, BitOr, "logior")                                                          \
  LODE_BINARY(OPERATION, BitXor, "logxor")                                                         \
  LODE_BINARY(OPERATION, VectorRef, "vector-ref")                                                  \
  OPERATION(Car, 0, "ab", "car")                                                                   \
  OPERATION(Cdr, 0, "ab", "cdr")                                                                   \
  OPERATION(Caar, 0, "ab", "caar")                                                                 \
  OPERATION(Cadr, 0, "ab", "cadr")                                                                 \
  OPERATION(Cdar, 0, "ab", "cdar")                                                                 \
  OPERATION(Cddr, 0, "ab", "cddr")                                                                 \
  OPERATION(VectorLength, 0, "ab", "vector-length")                                                \
  OPERATION(StringLength, 0, "ab", "string-length")                                                \
  OPERATION(StringRef, 0, "abc", "string-ref")                                                     \
  OPERATION(ByteRef, 0, "abc", "bytevector-u8-ref")                                                \
  OPERATION(CharacterCode, 0, "ab", "char->integer")                                               \
  OPERATION(SetCar, 0, "ab", "set-car!") /* the primitive applied to all the operands */           \
  OPERATION(SetCdr, 0, "ab", "set-cdr!")                                                           \
  OPERATION(VectorSet, 0, "abc", "vector-set!")                                                    \
  OPERATION(ByteSet, 0, "abc", "bytevector-u8-set!")                                               \
  OPERATION(Detour, 0, "", "") /* go to the code that replaces this; see compiler/outdating.h */   \
  OPERATION(PopExtent, 0, "", "") /* leave the innermost extent */                                 \
  OPERATION(Continue, 1, "", "")  /* pass the frame to the Continuer in the next word */           \
  OPERATION(Resume, 0, "", "")    /* leave a bridge for the instruction it interrupted */          \
  OPERATION(Halt, 0, "a", "")     /* return a to the C++ caller */

#define LODE_ENUMERATE_TEST(name, ...) If##name, Unless##name,
#define LODE_ENUMERATE_OPERATION(name, ...) name,
enum class Opcode : std::uint8_t {
  LODE_TESTS(LODE_ENUMERATE_TEST) LODE_OPERATIONS(LODE_ENUMERATE_OPERATION)
};

inline constexpr std::size_t opcode_count = static_cast<std::size_t>(Opcode::Halt) + 1;

constexpr bool is_branch(Opcode op) { return op < Opcode::Loop; }
// Every cycle of execution passes one of these, and no MultipleValues is in flight at them.
constexpr bool is_interruptible(Opcode op) { return op < Opcode::Jump; }
constexpr bool has_target(Opcode op) { return op <= Opcode::Loop || op == Opcode::Jump; }
constexpr Opcode opposite(Opcode branch) {
  return static_cast<Opcode>(static_cast<std::uint8_t>(branch) ^ 1);
}

struct OpcodeInfo {
  const char* name;
  std::size_t data_words;
  const char* operands;
  const char* primitive;
};
const OpcodeInfo& info(Opcode op);
inline std::size_t length_of(Opcode op) {
  return 1 + info(op).data_words + (has_target(op) ? 1 : 0);
}

using Register = std::uint16_t;

struct alignas(8) Instruction {
  Opcode op = Opcode::Halt;
  std::uint8_t d = 0;
  std::uint16_t c = 0;
  std::uint16_t a = 0;
  std::uint16_t b = 0;

  static bool fits_operand(Value n) {
    return n.is_fixnum() && n == fixnum_operand(static_cast<std::uint16_t>(n.bits()));
  }
  static Value fixnum_operand(std::uint16_t operand) {
    return Value::from_bits(static_cast<std::uint64_t>(static_cast<std::int16_t>(operand)) & ~3ULL);
  }

  template <class T> static Instruction holding(T data) { return std::bit_cast<Instruction>(data); }
  template <class T = Value> T data(std::size_t word = 1) const {
    return std::bit_cast<T>(this[word]);
  }
};

} // namespace lode

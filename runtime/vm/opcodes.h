// The VM's instructions. One list yields the enum, the dispatch table and the disassembler's names.
//
// An instruction is one word, followed by as many words of data as its line says. In a line's
// operands, a b c are registers, A B C and D are numbers, i and j are the fixnums in B and C, and k
// is a Value in the next word. Where a line names a primitive, the instruction handles the common
// case and leaves the rest, errors included, to that primitive.
#pragma once

#include "runtime/values/value.h"

#include <cstring>

namespace lode {

// Each test yields two branches, IfName and UnlessName.
#define LODE_TESTS(TEST)                                                                           \
  TEST(True, 0, "a", "")        /* a is not #f */                                                  \
  TEST(Null, 0, "a", "")        /* a is () */                                                      \
  TEST(Pair, 0, "a", "")        /* a is a pair */                                                  \
  TEST(Character, 0, "a", "")   /* a is a character */                                             \
  TEST(Type, 0, "aB", "")       /* a is an object whose Type is B */                               \
  TEST(Record, 1, "ak", "")     /* a is a record of type k */                                      \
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
  TEST(SameFixnum, 0, "ai", "=")                                                                   \
  TEST(LessFixnum, 0, "ai", "<")                                                                   \
  TEST(GreaterFixnum, 0, "ai", ">")                                                                \
  TEST(AtMostFixnum, 0, "ai", "<=")                                                                \
  TEST(AtLeastFixnum, 0, "ai", ">=")

// A call's new frame starts at register A and holds B arguments. Its result goes to c, and D says
// whether that may be MultipleValues. A tail call's arguments are already in place.
#define LODE_OPERATIONS(OPERATION)                                                                 \
  OPERATION(Loop, 0, "", "")             /* a jump backwards */                                    \
  OPERATION(Call, 1, "ABcr", "")         /* the procedure in the next word's register */           \
  OPERATION(CallFree, 1, "ABcf", "")     /* the one in the next word's free variable */            \
  OPERATION(CallGlobal, 1, "ABck", "")   /* the one in variable k */                               \
  OPERATION(TailCall, 0, "aB", "")       /* the one in a */                                        \
  OPERATION(TailCallFree, 0, "AB", "")   /* the one in free variable A */                          \
  OPERATION(TailCallGlobal, 1, "Bk", "") /* the one in variable k */                               \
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
  OPERATION(Add, 0, "abc", "+")        /* a = the primitive applied to the other operands */       \
  OPERATION(AddFixnum, 0, "abj", "+")                                                              \
  OPERATION(Subtract, 0, "abc", "-")                                                               \
  OPERATION(SubtractFixnum, 0, "abj", "-")                                                         \
  OPERATION(Multiply, 0, "abc", "*")                                                               \
  OPERATION(MultiplyConstant, 1, "abk", "*")                                                       \
  OPERATION(Divide, 0, "abc", "/")                                                                 \
  OPERATION(Quotient, 0, "abc", "quotient")                                                        \
  OPERATION(Remainder, 0, "abc", "remainder")                                                      \
  OPERATION(Modulo, 0, "abc", "modulo")                                                            \
  OPERATION(BitAnd, 0, "abc", "logand")                                                            \
  OPERATION(BitOr, 0, "abc", "logior")                                                             \
  OPERATION(BitXor, 0, "abc", "logxor")                                                            \
  OPERATION(Car, 0, "ab", "car")                                                                   \
  OPERATION(Cdr, 0, "ab", "cdr")                                                                   \
  OPERATION(Caar, 0, "ab", "caar")                                                                 \
  OPERATION(Cadr, 0, "ab", "cadr")                                                                 \
  OPERATION(Cdar, 0, "ab", "cdar")                                                                 \
  OPERATION(Cddr, 0, "ab", "cddr")                                                                 \
  OPERATION(VectorLength, 0, "ab", "vector-length")                                                \
  OPERATION(VectorRef, 0, "abc", "vector-ref")                                                     \
  OPERATION(StringLength, 0, "ab", "string-length")                                                \
  OPERATION(StringRef, 0, "abc", "string-ref")                                                     \
  OPERATION(ByteRef, 0, "abc", "bytevector-u8-ref")                                                \
  OPERATION(CharacterCode, 0, "ab", "char->integer")                                               \
  OPERATION(SetCar, 0, "ab", "set-car!") /* the primitive applied to all the operands */           \
  OPERATION(SetCdr, 0, "ab", "set-cdr!")                                                           \
  OPERATION(VectorSet, 0, "abc", "vector-set!")                                                    \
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

using Register = std::uint16_t;

struct alignas(8) Instruction {
  Opcode op = Opcode::Halt;
  std::uint8_t d = 0;
  std::uint16_t c = 0;
  std::uint16_t a = 0;
  std::uint16_t b = 0;

  // A branch or jump keeps the distance to its target, in words, in place of d and c.
  std::int32_t distance() const {
    static_assert(std::endian::native == std::endian::little);
    std::int32_t word = 0;
    std::memcpy(&word, this, sizeof word);
    return word >> 8;
  }
  void set_distance(std::int32_t words) {
    d = static_cast<std::uint8_t>(words);
    c = static_cast<std::uint16_t>(words >> 8);
  }

  static bool fits_operand(Value n) {
    return n.is_fixnum() && n == fixnum_operand(static_cast<std::uint16_t>(n.bits()));
  }
  static Value fixnum_operand(std::uint16_t operand) {
    return Value::from_bits(static_cast<std::uint64_t>(static_cast<std::int16_t>(operand)));
  }

  template <class T> static Instruction holding(T data) { return std::bit_cast<Instruction>(data); }
  template <class T = Value> T data(std::size_t word = 1) const {
    return std::bit_cast<T>(this[word]);
  }
};

} // namespace lode

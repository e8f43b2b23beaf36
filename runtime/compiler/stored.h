// The stored form of a procedure: its tree in prefix order, with closures, boxes and loops decided.
// It is what a compiled file holds, and it depends on nothing outside itself but its Origin. Code
// from source takes this form too, so a first run and a later one share one path.
//
//   procedure = name, file, line, column, text(properties), number of clauses, clause...
//   clause    = required, optional, flags, [keywords], text(parameter names), expression
//
// A local variable is named by its level: 0 is the procedure itself, and each binding in scope,
// parameters first, takes the next. Labels are numbered in the same way.
#pragma once

#include "runtime/compiler/arena.h"
#include "runtime/compiler/constants.h"
#include "runtime/modules/link.h"

namespace lode {

// The comments give what follows each tag; `e` is an expression.
enum class Form : std::uint8_t {
  Constant,     // constant
  FileName,     // file
  RealFileName, // file
  Local,        // level
  Free,         // index
  Global,       // global name
  SetGlobal,    // global name, e
  Define,       // name, e
  Box,          // e
  Unbox,        // e
  SetBox,       // e e
  BoxInPlace,   // level, e: box that parameter, then go on
  Check,        // name, e: raise if it is Absent
  If,           // e e e
  Or,           // e e
  OrDefault,    // e e
  Then,         // e e
  Let,          // e e
  Call,         // count, e...
  Lambda,       // text(procedure), count, (level * 2 or index * 2 + 1)...
  Fix,          // count, a Lambda for each, e
  Labels,       // count, a Label for each, e
  Label,        // number of parameters, e
  Jump,         // label, count, e...
  Receive,      // required * 2 + has rest, e e
};

// Added to a tag that a position follows: line change * 2 + has file, [file], column.
inline constexpr std::uint8_t has_position = 0x80;

// A global name starts with one of these. One of the home module is OtherNames plus twice its
// length, and its letters; or else plus twice its number in the table of names, plus one.
enum class GlobalPrefix : std::uint8_t { Private, Public, InSameModule, OtherNames };

namespace clause_flag {
inline constexpr std::uint8_t rest = 1;
inline constexpr std::uint8_t keywords = 2;
inline constexpr std::uint8_t other_keywords = 4;
} // namespace clause_flag

struct Node;
// encoder.cpp. Analyses a Lambda node and writes its procedure.
void write_procedure(ByteWriter& out, Node* lambda, Destination& destination);

// decoder.cpp. Its results live in the arena.
struct Expression {
  Form form = Form::Constant;
  // For a constant, 1 if it is a file's name. Calls and globals are numbered as they come.
  std::uint32_t number = 0;
  SourcePosition position;
  Value value = False; // a constant, a name, or a Lambda's Code
  const GlobalName* global = nullptr;
  std::span<Expression> parts; // a Lambda's are its captures
};

struct DecodedClause {
  Arity arity;
  std::string_view parameter_names; // a text for each
  Expression body;

  std::size_t parameter_count() const;
};

struct ProcedureHeader {
  Value name = False;
  SourcePosition position;
  std::string_view properties; // a constant, or empty
};

struct DecodedProcedure {
  ProcedureHeader header;
  std::span<DecodedClause> clauses;
  Value literals = Null; // to be passed back when it is decoded again
};

ProcedureHeader decode_header(const Code* code);
DecodedProcedure decode_procedure(const Code* code, Value earlier_literals = Null);
// A procedure and those inside it, without their positions and their parameters' names.
struct ProcedureShape {
  std::uint64_t hash = 0;
  GcVector<Value> file_names{}; // that it holds as constants
  bool has_literal_data = false;
};
ProcedureShape decode_shape(const Code* code);

// The variables that a procedure and those inside it name.
GcVector<GlobalName> globals_of(const Code* code);

} // namespace lode

// Constants and modules in stored code.
#pragma once

#include "runtime/compiler/bytes.h"
#include "runtime/compiler/code.h"
#include "runtime/compiler/name_table.h"
#include "runtime/modules/registry.h"

namespace lode {

class LocalNameLog;

enum class Storage : std::uint8_t {
  Bytes, // for a compiled file: all that can be is written out
  Live,  // for this run only: constants keep their identity
};

// The counterpart of an Origin while code is being written.
struct Destination {
  Storage storage;
  Module* home;
  SourceFiles* files;
  NameTable* names = nullptr;       // with none, names are spelled out
  GcVector<Value> live_constants{}; // if any, the bytes mean nothing to another run
  bool has_marks = false;           // whether a macro's marks have been written
  LocalNameLog* local_names = nullptr;
  bool keeps_positions = false; // whether lists are written with their recorded positions

  // Copies the bytes into the heap, and returns what gives them their meaning there.
  Origin* finish(std::string_view bytes, bool is_builtin) const;
};

void write_constant(ByteWriter& out, Value constant, Destination& destination);
Value read_constant(ByteCursor& in, const Origin& origin);

// The same for bytes that lie in the origin's storage, which a long string may go on using.
Value read_literal(ByteCursor& in, const Origin& origin);

// For a number that stands for a name.
inline NameTable& names_of(const Origin& origin) {
  if (origin.names == nullptr) damaged_code();
  return *origin.names;
}

// For a form that is yet to be expanded: it keeps its positions, and its user's identifiers.
void write_form(ByteWriter& out, Value form, const Context* user, Destination& destination);
Value read_form(ByteCursor& in, const Context* user, const Origin& origin);

void write_module(ByteWriter& out, ModuleReference reference, Destination& destination);
ModuleReference read_module(ByteCursor& in, const Origin& origin);

} // namespace lode

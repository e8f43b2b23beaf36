// Procedures written in Scheme. A procedure stays in its stored form, as bytes, until its first
// call lowers it to instructions: a program uses little of what it loads.
#pragma once

#include "runtime/compiler/opcodes.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/objects.h"
#include "runtime/values/syntax.h"

namespace lode {

struct Module;
class NameTable;
struct Symbol;

struct SourceFile {
  SourceId name;     // as messages give it
  SourceId absolute; // Unknown for code that is not from a file
};

// Stored code names its files by their places here, so that it can be moved.
using SourceFiles = GcVector<SourceFile>;

// What stored bytes need around them to have a meaning.
struct Origin {
  const char* storage; // keeps the bytes alive
  Module* home;
  SourceFiles* files;
  Vector* live_constants; // those that were not turned into bytes; or null
  bool is_builtin;        // lode's own code, which backtraces leave out
  NameTable* names = nullptr;
};

// One way to call a procedure. Its registers are the required parameters, the optional ones, the
// rest list and the keyword parameters. One that the caller left out holds Absent.
struct Arity {
  std::uint16_t required = 0;
  std::uint16_t optional = 0;
  bool has_rest = false;
  bool has_keywords = false;
  bool allows_other_keywords = false;
  Value keywords = Null;

  bool is_fixed() const { return optional == 0 && !has_rest && !has_keywords; }
};

struct Clause {
  Arity arity;
  const Instruction* entry;
};

// From each Detour instruction to the code that takes its place.
using Detours = IdentityMap<const Instruction*, const Instruction*>;

struct WatchedSites; // see vm/watching.cpp

struct Lowered {
  std::span<Instruction> instructions;
  std::string_view positions; // see compiler/assembler.h
  std::span<Clause> clauses{};
  Value literals = Null;      // in order, so that lowering again keeps their identity
  Lowered* earlier = nullptr; // frames may still be running it; or it is a detour

  // See compiler/sites.h.
  std::string_view sites{};
  std::span<Variable*> specialised{};
  std::uint64_t names = 0;
  Detours* detours = nullptr;
  WatchedSites* watched = nullptr;

  bool is_outdated = false;
  bool ignores_first_argument = false;
};

struct Code : Tagged<Type::Code> { // size: the length of the stored form
  static constexpr std::uint32_t never = UINT32_MAX;

  // A call with this many arguments may jump straight to the entry.
  std::uint32_t direct_count = never;
  std::uint16_t frame_size = 0;
  std::uint16_t capture_count = 0;
  const Instruction* entry = nullptr;
  Lowered* lowered = nullptr;
  const char* stored_start;
  const Origin* origin;

  Code(std::string_view stored, const Origin* origin)
      : Tagged(checked_size(stored.size())), stored_start(stored.data()), origin(origin) {}
  std::string_view stored() const { return {stored_start, size}; }

  // The one among its lowerings that holds the instruction, or null.
  Lowered* lowered_at(const Instruction* instruction) const {
    for (Lowered* each = lowered; each != nullptr; each = each->earlier) {
      const Instruction* start = each->instructions.data();
      if (instruction >= start && instruction < start + each->instructions.size()) return each;
    }
    return nullptr;
  }
};

struct Closure {
  Code* code;
  Value* free() { return reinterpret_cast<Value*>(this + 1); }
};

// A procedure that stands for another, and has something more: a setter.
struct Applicable : Tagged<Type::Applicable> {
  Value procedure;
  Value setter;
  Applicable(Value procedure, Value setter) : procedure(procedure), setter(setter) {}
};

} // namespace lode

// The compiled format. A file is a header, its assumptions and its batches; docs/loading.md
// describes it.
#pragma once

#include "reader/source_reader.h"
#include "runtime/compiler/bytes.h"
#include "runtime/values/hash.h"
#include "runtime/values/syntax.h"

#include <optional>

namespace lode {

// A hash of the sources that decide the format and the code. Start-up sets it.
inline ContentHash build_identity;

enum class Defect : std::uint8_t { None, Unreadable, Foreign, OtherBuild, Damaged };
// Completes a sentence that starts with the file's name.
std::string_view describe(Defect defect);

struct CompiledFile {
  Defect defect = Defect::None;
  ContentHash source_hash{};
  bool is_complete = false; // else it stops where its run did, and the source must go on from there
  std::string_view source_name{}; // mostly empty: the source is taken to lie where it is found
  std::size_t text_size = 0;      // of the source, decoded
  std::string_view names{};       // see compiler/name_table.h
  std::string_view assumptions{}; // see checker.h
  std::string_view batches{};
};

// The result refers to `bytes`.
CompiledFile parse_compiled_file(std::string_view bytes);
std::string format_compiled_file(const CompiledFile& file);

// Part of a form's hash. It tells that two forms of a file may be equal, without reading them.
enum class FormKey : std::uint32_t {};
inline FormKey form_key_of(std::uint64_t hash) { return static_cast<FormKey>(hash >> 43); }

// A top-level form, or the part of one up to an import: what its expansion assumed, and what it
// does.
struct Batch {
  bool ends_form = true;
  bool is_stored =
      true;         // else its code holds an object of its own run, and the actions are left out
  ReaderMark end{}; // of the form
  std::size_t line = 0;
  std::size_t column = 0;
  FormKey form_key{};
  std::size_t repetition = 0;               // how many earlier forms have that key
  std::optional<std::uint64_t> text_hash{}; // see carry_over.h
  std::string_view refusal{};               // why it must be expanded in every run; mostly empty
  std::string_view assumed{};               // see assumptions.h
  std::string_view actions{};
  std::string_view rest{}; // of the form, if it goes on; see expander/top_level.h
  // For each expression that a run from here may skip: its place in the actions, and in a text
  // what that assumes.
  std::string_view skips{};
};

void write_batch(ByteWriter& out, const Batch& batch);
Batch read_batch(ByteCursor& in);

} // namespace lode

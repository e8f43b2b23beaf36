// The compiled format. A file is a header and a stream of batches; docs/loading.md describes it.
#pragma once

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
  std::string_view batches{};
};

// The result refers to `bytes`.
CompiledFile parse_compiled_file(std::string_view bytes);
std::string format_compiled_file(const CompiledFile& file);

// A top-level form, or the part of one up to an import: what its expansion assumed, and what it
// does.
struct Batch {
  bool ends_form = true;
  std::size_t reader_offset = 0;       // after the form
  std::uint32_t reader_directives = 0; // likewise
  std::uint64_t reader_settings = 0;   // a digest; zero for the usual ones
  std::size_t line = 0;
  std::size_t column = 0;
  std::string_view assumptions{};
  std::string_view actions{};
};

void write_batch(ByteWriter& out, const Batch& batch);
Batch read_batch(ByteCursor& in);

} // namespace lode

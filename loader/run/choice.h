// Choose: which compiled file, if any, stands for a source.
#pragma once

#include "loader/cache/compiled_file.h"
#include "loader/cache/file_io.h"

#include <vector>

namespace lode {

enum class Freshness : std::uint8_t { Content, Timestamp };
inline Freshness freshness = Freshness::Content;

enum class Occasion : std::uint8_t { Load, Import };

// In the order in which they are tried: the compiled path's files for `stem`, then the user's
// cache.
std::vector<std::string> compiled_candidates(std::string_view stem,
                                             std::string_view absolute_source, Occasion occasion);

inline constexpr std::string_view source_has_changed = "was made before the source changed";

struct Candidate {
  FileContent content{};
  CompiledFile file{};
  std::string_view objection{}; // completes a sentence that starts with its name; empty if none
  bool is_missing = false;
  bool is_carried_over = false;
  bool goes_by_time = false; // and so is taken with no regard to what it assumed
};

// With no source, any intact and complete file will do.
Candidate examine_candidate(const std::string& name, const FileContent* source,
                            ContentHash source_hash);

// What can be used of a compiled file whose source has changed; see cache/carry_over.h.
std::optional<Candidate> carried_over(const std::string& name, const SourceReader& reader);

} // namespace lode

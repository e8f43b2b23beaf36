#include "loader/run/choice.h"

#include "loader/cache/carry_over.h"
#include "loader/cache/user_cache.h"
#include "loader/find/resolver.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cerrno>

namespace lode {
namespace {

// Whether %fresh-auto-compile was set from the start, and not by the program.
bool started_fresh = false;

std::string_view objection_to(Candidate& candidate, const FileContent* source,
                              ContentHash source_hash) {
  const CompiledFile& file = candidate.file;
  if (file.defect != Defect::None) return describe(file.defect);
  if (source == nullptr) return file.is_complete ? "" : "holds only the start of its source";
  if (freshness == Freshness::Timestamp) {
    if (candidate.content.modified < source->modified) return "is older than the source";
    candidate.goes_by_time = file.is_complete;
  }
  return candidate.goes_by_time || file.source_hash == source_hash ? "" : source_has_changed;
}

Value compiled_state(const std::string& source_file, const std::string& stem) {
  const std::optional<FileContent> source = read_if_regular(source_file.c_str());
  if (!source) return Null;
  ListBuilder states;
  for (const std::string& name :
       compiled_candidates(stem, absolute_name(source_file), Occasion::Load)) {
    const Candidate candidate = examine_candidate(name, &*source, hash_content(source->bytes));
    std::string_view state = candidate.objection;
    if (state.empty()) {
      state = candidate.goes_by_time
                  ? "is fresh: it is as new as the source"
                  : "is fresh for this source; the macros that it used are checked as it loads";
    }
    states.add(cons(make_string(name), make_string(state)));
  }
  return states.finish();
}

constexpr std::array table{
    definition("%load-should-auto-compile", [] { return true; }),
    definition("%fresh-auto-compile", [] { return false; }),
    internal("%start-fresh!", Effect::Unkept, "Pass over the user's cache, for imports too.",
             [] {
               started_fresh = true;
               core_variable("%fresh-auto-compile")->value = True;
             }),
    internal("%set-freshness!", Effect::Unkept,
             "Choose the rule for compiled files: content or timestamp.",
             [](Symbol* rule) {
               freshness = rule == "timestamp"_symbol ? Freshness::Timestamp : Freshness::Content;
             }),
    internal("%compiled-state", Effect::Unkept,
             "Return (file . description) for each compiled file that SOURCE could have.",
             [](const std::string& source, const std::string& stem) {
               return compiled_state(source, stem);
             }),
};
LODE_PRIMITIVES(table);

} // namespace

std::vector<std::string> compiled_candidates(std::string_view stem,
                                             std::string_view absolute_source, Occasion occasion) {
  static const Variable* is_fresh = core_variable("%fresh-auto-compile");
  std::vector<std::string> names = find_compiled(stem);
  // A program sets it for fear of stale code, and would pay by expanding all that it imports.
  const bool is_exempt =
      occasion == Occasion::Import && !started_fresh && freshness == Freshness::Content;
  if (is_fresh->value.is_false() || is_exempt) {
    if (std::optional<std::string> cached = cached_file_name(absolute_source))
      names.push_back(std::move(*cached));
  }
  return names;
}

Candidate examine_candidate(const std::string& name, const FileContent* source,
                            ContentHash source_hash) {
  Candidate candidate;
  if (const std::optional<FileContent> content = freshness == Freshness::Content
                                                     ? read_to_keep(name.c_str())
                                                     : read_if_regular(name.c_str())) {
    candidate.content = *content;
    candidate.file = parse_compiled_file(content->bytes);
    candidate.objection = objection_to(candidate, source, source_hash);
    if (!candidate.objection.empty()) candidate.content.release();
  } else {
    candidate.is_missing = errno == ENOENT || errno == ENOTDIR;
    candidate.objection = candidate.is_missing ? "does not exist" : describe(Defect::Unreadable);
  }
  return candidate;
}

std::optional<Candidate> carried_over(const std::string& name, const SourceReader& reader) {
  std::optional<FileContent> content = read_if_regular(name.c_str());
  if (!content) return std::nullopt;
  const CompiledFile earlier = parse_compiled_file(content->bytes);
  const std::optional<std::string> bytes =
      earlier.defect == Defect::None ? carry_over(earlier, reader) : std::nullopt;
  content->release();
  if (!bytes) return std::nullopt;
  Candidate candidate;
  candidate.content = {collected_bytes(*bytes), true, 0};
  candidate.file = parse_compiled_file(candidate.content.bytes);
  candidate.is_carried_over = true;
  return candidate;
}

} // namespace lode

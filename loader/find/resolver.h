// Find: a request becomes a file. Every load form, error message and tool comes through here, so an
// explanation cannot differ from what happens. Finding runs no code of the file that it finds.
#pragma once

#include "runtime/values/value.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lode {

enum class FileKind : std::uint8_t {
  Source,
  Compiled, // a file on %load-compiled-path that has no source
  Native,
};

// A search goes through these in order.
enum class Tier : std::uint8_t {
  Ordinary,
  Fallback, // %fallback-load-path
  StandIn,  // lode's versions of other projects' modules
};

struct Found {
  FileKind kind = FileKind::Source;
  std::string file;          // as the path spells it, so perhaps relative
  std::string stem;          // "a/b", under which %load-compiled-path may hold it; or empty
  std::string init_function; // of a native module
  Tier tier = Tier::Ordinary;
};

// For a caller that will read the source which is found: its own way to try one.
class SourceTrial {
public:
  // If not, errno says why.
  virtual bool can_use(const std::string& file) = 0;

protected:
  ~SourceTrial() = default;
};

// A list of symbols. The caller has already looked among the registered modules.
std::optional<Found> find_module(Value name, SourceTrial* trial = nullptr);

// As load-from-path and include-from-path search. A request is a string or (alias "name").
std::optional<Found> find_on_load_path(Value request);

// As load and include search: a relative name is taken from `folder`, or if that is empty from the
// working folder.
std::optional<Found> find_beside(Value request, std::string_view folder);

// The files for `stem` on %load-compiled-path, in order.
std::vector<std::string> find_compiled(std::string_view stem);

// What (%search-load-path request) gives: a source on %load-path itself, whoever's it is. But a
// library takes it that its own folder is on the path, so while a file of the fallback is being
// loaded, this looks there too.
std::optional<std::string> search_load_path(Value request);

// The same for such a file's procedures, when they are called later.
bool is_called_from_fallback();
std::optional<std::string> search_for_fallback_code(Value request);

// Whether a value has the form (alias "name"), and the file names that one stands for, in order.
bool is_alias_specification(Value request);
std::vector<std::string> expand_alias(Value specification);

// Each raises the error for its find function's failure, with all that helps to explain it.
[[noreturn]] void raise_missing_module(Value name);
[[noreturn]] void raise_missing_on_load_path(Value request);
[[noreturn]] void raise_missing_beside(Value request, std::string_view folder);

} // namespace lode

// The resolver's account of a search: the same finders as in resolver.h, told to look in every
// folder, to go on after the first match and to keep a record.
#pragma once

#include "loader/find/files.h"
#include "loader/find/resolver.h"

namespace lode {

struct Attempt {
  Found place;
  Verdict verdict;
  std::string catalog; // the one that named the place, if any
};

struct Explanation {
  std::optional<Found> found;
  std::vector<Attempt> attempts; // each place up to the one taken, then the files that it hides
};

Explanation explain_module(Value name);
Explanation explain_on_load_path(Value request);
Explanation explain_beside(Value request, std::string_view folder);

} // namespace lode

// Which of two imports of one name a module takes: what #:duplicates asks for.
#pragma once

#include "runtime/values/value.h"

namespace lode {

struct DuplicatePolicy {
  enum class Choice : std::uint8_t { Last, First, Neither };

  bool honours_replace = true;
  bool core_gives_way = true;
  Choice otherwise = Choice::Last;

  // From the name of a handler, or a list of them. Raises for an unknown one.
  static DuplicatePolicy from_handlers(Value handlers);
  bool is_usual() const { return honours_replace && otherwise == Choice::Last; }
};

// For the modules that have none of their own, apart from lode's.
inline constinit DuplicatePolicy default_duplicate_policy;

} // namespace lode

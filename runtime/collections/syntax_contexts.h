// What equal? asks about hygiene. It is defined in modules/scope.cpp.
#pragma once

namespace lode {

struct Context;

// Whether both have the same marks, and were written in the same scopes. Either may be null.
bool same_context(const Context* a, const Context* b);

} // namespace lode

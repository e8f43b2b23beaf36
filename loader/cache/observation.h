// What there is to see now, for each thing that an expansion can depend on. Recording and checking
// both come through here, so they cannot see it differently.
#pragma once

#include "loader/cache/digest.h"
#include "runtime/values/hash.h"

#include <optional>

namespace lode {

struct Observation {
  std::optional<Digest> digest;     // nothing if it cannot be compared between runs
  const Summary* summary = nullptr; // of the value, if there is one
  Variable* variable = nullptr;     // that a look-up found
};

// Meanings that are common enough to be stored in a byte.
inline constexpr Digest a_variable = 0;
inline constexpr Digest the_core_macro_of_that_name = 1;

// Looks as the expander does for a meaning or an identity, and else as running code does.
Variable* look_up(Module* module, Symbol* name, Interest interest, Reach reach);

// `home` is the module that the file is being loaded into.
Observation observe_name(Module* module, Symbol* name, Interest interest, Reach reach,
                         const Module* home);
// `holder` is what the value was taken from, or #f if it may have been made for the occasion.
Observation observe_value(Value holder, Value value, const Module* home);
Observation observe_reader_extension(char32_t character, const Module* home);

// inquiry_digest.cpp. What the world now answers, or nothing if that cannot be followed.
std::optional<Digest> inquiry_digest(Inquiry inquiry, std::string_view subject);
// The answer to Inquiry::FileContent.
inline Digest content_digest(ContentHash hash) { return hash.low; }
inline bool is_about_file(Inquiry inquiry) { return inquiry < Inquiry::Variable; }

} // namespace lode

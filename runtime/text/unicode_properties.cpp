// The Unicode properties by which R7RS defines its character predicates. They take in more than
// SRFI 14's sets do: Roman numerals and vowel signs are alphabetic, for example.
#include "runtime/primitives/primitive.h"

#include <unictype.h>

namespace lode {
namespace {

constexpr std::array table{
    internal("%unicode-alphabetic?", Effect::None,
             "(character) Return #t if CHARACTER has the property Alphabetic.",
             [](char32_t c) { return uc_is_property_alphabetic(c); }),
    internal("%unicode-lowercase?", Effect::None,
             "(character) Return #t if CHARACTER has the property Lowercase.",
             [](char32_t c) { return uc_is_property_lowercase(c); }),
    internal("%unicode-uppercase?", Effect::None,
             "(character) Return #t if CHARACTER has the property Uppercase.",
             [](char32_t c) { return uc_is_property_uppercase(c); }),
    internal("%unicode-white-space?", Effect::None,
             "(character) Return #t if CHARACTER has the property White_Space.",
             [](char32_t c) { return uc_is_property_white_space(c); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

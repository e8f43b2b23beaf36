// The names that Unicode gives to characters. (ice-9 unicode) exports these. The library's tables
// are constant, so only a program that asks for a name has them in memory.
#include "runtime/primitives/primitive.h"

#include <uniname.h>

namespace lode {
namespace {

constexpr std::array table{
    internal("char->formal-name", Effect::None,
             "(character) Return Unicode's name for CHARACTER, or #f.",
             [](char32_t character) -> Value {
               std::array<char, UNINAME_MAX> buffer{};
               const char* name = unicode_character_name(character, buffer.data());
               return name != nullptr ? make_string(name) : False;
             }),
    internal("formal-name->char", Effect::None,
             "(name) Return the character that Unicode calls NAME, in either case, or #f.",
             [](const std::string& name) {
               if (name.find('\0') != std::string::npos) return False;
               const char32_t character = unicode_name_character(name.c_str());
               return character != UNINAME_INVALID ? Value::character(character) : False;
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

// Guile's modules that lode does not provide.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lode {

// What lode lacks for the module at `stem`, such as "threads"; nothing for any other module.
std::optional<std::string_view> unprovided_feature(std::string_view stem);

// Whether `file`, found for `stem`, lies in Guile's own library folder. Anyone else's module of
// that name is an ordinary module.
bool is_guiles_own(std::string_view file, std::string_view stem);

} // namespace lode

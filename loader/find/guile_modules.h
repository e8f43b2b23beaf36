// What is known, with no look at the disk, of the modules in Guile's library that lode lacks.
#pragma once

#include <optional>
#include <string_view>

namespace lode {

// Whether the module at `stem` is a portable one, which lode runs from Guile's folder.
bool is_borrowed_from_guile(std::string_view stem);

// Why lode cannot run Guile's module at `stem`, as a clause; nothing for any other module.
std::optional<std::string_view> obstacle_to_running(std::string_view stem);

// A quick test that is false if Guile has no module at `stem` that lode replaces or cannot run.
bool may_need_own_version(std::string_view stem);

} // namespace lode

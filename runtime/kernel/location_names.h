// What a program is told that a source file is called. As in Guile, that is relative to the load
// path if the file lies under it. Reports give source_name(), which can be opened.
#pragma once

#include "runtime/values/syntax.h"

#include <optional>
#include <string>

namespace lode {

// The search of the load path found it by this many last characters of its name.
void note_found_on_path(SourceId source, std::size_t length);
// It was opened in another way, while `load_path` was the list of folders.
void note_opened(SourceId source, SourceId absolute, Value load_path);

std::string_view location_name(SourceId source);
// The reverse; any other name stands for itself.
SourceId source_located_at(std::string_view name);

// What follows the longest of the folders that holds the file, with links followed.
std::optional<std::string> name_under(Value folders, const std::string& file);

} // namespace lode

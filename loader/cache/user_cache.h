// The user's cache of compiled files: $XDG_CACHE_HOME/lode/BUILD, and below that each source's own
// absolute name. It is disposable, so every failure here is silent.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lode {

// Where the compiled file of a source belongs. Nothing if there is no cache, or it is not safe.
std::optional<std::string> cached_file_name(std::string_view absolute_source);
// The reverse: nothing unless the file is an entry of the cache.
std::optional<std::string> source_of_cached(std::string_view absolute_file);

void store_in_cache(std::string_view absolute_source, std::string_view bytes);
// Makes the cache's own folder, which is private, if `file` lies in it.
void prepare_cache_for(const std::string& file);

} // namespace lode

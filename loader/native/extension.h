// Linking shared objects into the process, for native modules and load-extension.
#pragma once

#include <optional>
#include <string>

namespace lode {

// Makes (load-extension library init_name) call `init` and link nothing. With no library, it does
// so whichever library is named.
void register_extension(std::optional<std::string> library, std::string init_name,
                        void (*init)(void* data), void* data);

} // namespace lode

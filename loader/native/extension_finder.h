// Where load-extension looks for a shared object.
#pragma once

#include "loader/find/explanation.h"
#include "runtime/values/value.h"

#include <string>

namespace lode {

// A thunk from (system foreign-library), whose parameters replace the environment once it is
// loaded.
inline Value list_extension_folders = False;

// `request` is a string or (alias "name"). Every place is recorded, for the error if none serves.
Explanation find_extension(Value request, const std::string& init_function);

// "name.so" for "name", and a name that has such an extension as it is.
std::string shared_object_name(const std::string& name);

} // namespace lode

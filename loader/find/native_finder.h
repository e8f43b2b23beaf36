// Whether a file is a native module, decided without loading it.
#pragma once

#include "loader/find/files.h"
#include "loader/find/resolver.h"

namespace lode {

// "scm_init_g_n_u_module" for "g/n/u".
std::string init_function_name(std::string_view stem);

// Judges a shared object, or a .la file, whose shared object then takes its place in `place`.
// A file that is no shared object at all is Usable, so that loading it gives the linker's reason.
Verdict judge_native_object(Found& place);

// Stricter: whether it surely has the init function.
bool is_native_module(Found place);

} // namespace lode

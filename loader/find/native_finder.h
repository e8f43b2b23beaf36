// Whether a file is a native module, decided without loading it.
#pragma once

#include "loader/find/files.h"
#include "loader/find/resolver.h"

namespace lode {

// "scm_init_g_n_u_module" for "g/n/u".
std::string init_function_name(std::string_view stem);

// Judges a shared object, or a .la file, whose shared object then takes its place in `place`.
Verdict judge_native_object(Found& place);

bool is_native_module(Found place);

// The names of the libraries that a shared object was linked to.
std::vector<std::string> libraries_needed_by(const std::string& file);
std::vector<std::string> symbols_imported_by(const std::string& file);

} // namespace lode

// What is written of an Array besides its elements, as in #2f64@1@1((1.0 2.0) (3.0 4.0)).
#pragma once

#include "runtime/arrays/array.h"

namespace lode {

// All that comes before the first parenthesis.
void append_array_prefix(std::string& text, const Array& array);

// What lies inside the outer parentheses between the nth element and the one before it. Returns
// whether there is an nth; if not, the rows have been closed.
bool append_array_punctuation(std::string& text, const Array& array, std::size_t n);

} // namespace lode

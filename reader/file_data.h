// Files that hold data rather than code, such as catalogs and manifests. They are decoded as
// sources are, and read with the start-up options and no reader extensions, so reading runs no
// code.
#pragma once

#include "runtime/values/syntax.h"

#include <string>
#include <string_view>

namespace lode {

// The list of all the data in `bytes`. Raises read-error. Given `lines`, it also makes an alist for
// assq, from each pair of the result, at any depth, to the line on which that pair's car starts.
Value read_file_data(std::string_view bytes, SourceId source, Value* lines = nullptr);

} // namespace lode

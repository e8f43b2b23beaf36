// Files that hold data rather than code, such as catalogs and manifests. They are decoded as
// sources are, and read with the start-up options and no reader extensions, so reading runs no
// code.
#pragma once

#include "runtime/values/syntax.h"

#include <optional>
#include <string>
#include <string_view>

namespace lode {

// Nothing on failure, with the reason in errno. Pipes and devices are refused: they could block for
// ever, and what was read from them once is gone.
std::optional<std::string> read_regular_file(const std::string& name);

// The list of all the data in `bytes`. Raises read-error. Given `lines`, it also makes an alist for
// assq, from each pair of the result, at any depth, to the line on which that pair's car starts.
Value read_file_data(std::string_view bytes, SourceId source, Value* lines = nullptr);

} // namespace lode

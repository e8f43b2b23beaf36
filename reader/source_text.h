// Files as people save them, turned into the one form that the scanner knows.
#pragma once

#include "runtime/values/syntax.h"

#include <optional>
#include <string>
#include <string_view>

namespace lode {

// The text of a file as UTF-8 with LF line ends and no byte-order mark. Bytes that are not valid in
// the file's encoding stay invalid, for the scanner to judge. The result lies in `bytes` when they
// need no change, and else in `storage`. Raises read-error for a binary or an unknown encoding.
std::string_view decode_source(std::string_view bytes, SourceId source, std::string& storage);

// A line of decoded text, counted from 1, without its line end.
std::optional<std::string_view> line_of(std::string_view text, std::size_t line);

// Names the first character in `text` that word processors put in place of an ASCII one, such as
// "a no-break space (U+00A0)". Empty when there is none.
std::string describe_lookalike(std::string_view text);

} // namespace lode

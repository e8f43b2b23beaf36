// After an edit to a large source, the forms that it left alone need not be expanded again.
#pragma once

#include "loader/cache/compiled_file.h"

namespace lode {

// A smaller source is expanded in a few milliseconds, so its forms are spared their hashes.
inline constexpr std::size_t least_source_to_carry_over = 32 << 10;

// Makes a compiled file for the reader's text out of one for an earlier text. It has the forms
// before and after the edit whose text and lines are as they were, and for what lies between a
// batch that is not stored. Nothing if there is no such form.
std::optional<std::string> carry_over(const CompiledFile& earlier, SourceReader reader);

} // namespace lode

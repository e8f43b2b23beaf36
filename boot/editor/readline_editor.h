#pragma once

#include "boot/start/line_editor.h"

namespace lode {

// The editor on GNU readline. It touches nothing until it is first used.
LineEditor* readline_editor();

} // namespace lode

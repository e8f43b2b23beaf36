// Where plain data stood in its source. The table is weak, and recording only appends to a log, so
// a program that never asks pays little.
#pragma once

#include "runtime/values/syntax.h"

namespace lode {

// Not an immediate, a symbol or a keyword, which are the same object wherever they are written.
bool can_have_position(Value object);

// For an object that has just been read.
void record_position(Value object, SourcePosition position);
// For one that may have been recorded any number of times.
void record_position_again(Value object, SourcePosition position);

// A position is no part of an object's digest, so a form is not kept if its transformer asks about
// data from before the watch.
SourcePosition recorded_position(Value object);

// As strip_syntax(), but each part of the result is recorded at its wrapper's position.
Value strip_syntax_keeping_positions(Value value);

} // namespace lode

// Working out which procedures have left a frame by tail calls. Nothing is recorded while they run.
// The caller's instruction says what it called, and the frame says what runs now, so the way from
// one to the other is sought in stored code, which is the same from source and from the cache.
#pragma once

#include "runtime/compiler/code.h"

namespace lode {

// A call that is under way, and what has become of the frame that it made.
struct FrameHistory {
  Value caller;                  // a closure; or #f for a native frame
  SourcePosition position;       // of the call
  GcVector<Value> in_parameters; // the caller's; Absent for each that is not a procedure
  Value called;
  const Code* running; // null for a native frame

  bool operator==(const FrameHistory&) const = default;
};

struct TailCaller {
  Value name;
  GcVector<SourcePosition> positions; // of each tail call that it may have made, likeliest first
};

// Those of the program's own that can be told, outermost first.
GcVector<TailCaller> tail_callers(const FrameHistory& history);

} // namespace lode

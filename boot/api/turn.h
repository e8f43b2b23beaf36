// The interpreter is one, and threads take turns at it.
#pragma once

namespace lode::api {

// While one of these lives, the interpreter has started, knows this thread and serves no other.
class Turn {
public:
  // False on a thread that a native module started inside the lode program, whose turn never ends.
  static bool can_be_taken();

  Turn();
  ~Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
};

} // namespace lode::api

// Calling C code that may call back. No C++ exception ever passes through such code, which may have
// no unwind tables, or a C++ runtime of its own. The API function in which one arises keeps it in
// the innermost CFrame and jumps there, and it is thrown again on lode's side.
#pragma once

#include "runtime/values/value.h"

#include <csetjmp>
#include <cstdint>
#include <exception>

namespace lode {

// A borrowed callable, which a jump may safely abandon.
class Callback {
public:
  virtual void operator()() const = 0;

protected:
  ~Callback() = default;
};

template <class Body> class ActionOf final : public Callback {
public:
  explicit ActionOf(Body body) : body_(body) {}
  void operator()() const override { body_(); }

private:
  Body body_;
};

// What C code asked to have done when it leaves a stretch of itself. A list, the latest first.
struct Cleanup {
  enum class When : std::uint8_t { OnJump, Always, Never };
  When when; // Never marks the start of a stretch
  void (*function)(void* data);
  void* data;
  Cleanup* earlier;
};

class CFrame {
public:
  // Null unless this thread is running C code that lode called.
  static CFrame* innermost();

  // `action` calls C code and does nothing else that could throw.
  static void run(const Callback& action);

  // To be called in a catch block, and followed by leave() once that block has ended.
  void keep_exception();
  [[noreturn]] void leave();

  Cleanup* cleanups = nullptr;

  CFrame(const CFrame&) = delete;
  CFrame& operator=(const CFrame&) = delete;

private:
  CFrame();
  ~CFrame();
  [[noreturn]] void throw_again();

  std::jmp_buf landing_;
  CFrame* outer_;
  std::exception_ptr exception_;
  // A SchemeError's payload, which an error inside a cleanup would overwrite.
  Value key_ = Absent;
  Value arguments_ = Absent;
};

template <class Body> void call_c(Body body) { CFrame::run(ActionOf(body)); }

} // namespace lode

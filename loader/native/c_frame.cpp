#include "loader/native/c_frame.h"

#include "runtime/kernel/lock.h"
#include "runtime/kernel/outside.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"

namespace lode {
namespace {

constinit thread_local CFrame* innermost_frame = nullptr;

} // namespace

CFrame::CFrame() : outer_(std::exchange(innermost_frame, this)) {}

CFrame::~CFrame() {
  innermost_frame = outer_;
  note_outside_change();
}

CFrame* CFrame::innermost() { return innermost_frame; }

void CFrame::run(const Callback& action) {
  check_native_stack();
  refuse_to_keep("calls C code");
  CFrame frame;
  try {
    const InForeignCode outside;
    if (setjmp(frame.landing_) == 0) return action();
  } catch (const std::exception& error) {
    misc_error("native code threw a C++ exception: ~A", list(make_string(error.what())));
  }
  frame.throw_again();
}

void CFrame::keep_exception() {
  exception_ = nullptr;
  try {
    throw;
  } catch (const SchemeError&) {
    key_ = SchemeError::key();
    arguments_ = SchemeError::arguments();
  } catch (...) {
    exception_ = std::current_exception();
  }
}

void CFrame::leave() {
  // These come before the jump, since their data may lie on the C code's stack.
  while (const Cleanup* cleanup = cleanups) {
    cleanups = cleanup->earlier;
    if (cleanup->when != Cleanup::When::Never) cleanup->function(cleanup->data);
  }
  std::longjmp(landing_, 1);
}

void CFrame::throw_again() {
  if (exception_) std::rethrow_exception(exception_);
  throw SchemeError(key_, arguments_);
}

} // namespace lode

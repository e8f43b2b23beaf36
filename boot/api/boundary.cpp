#include "boot/api/boundary.h"

#include "boot/api/barrier.h"
#include "boot/api/procedure.h"
#include "boot/api/turn.h"
#include "runtime/kernel/outside.h"
#include "runtime/numbers/number.h"

#include <cxxabi.h>
#include <unistr.h>

#include <cstdio>

namespace lode::api {
namespace {

// Abandons an API function whose error has been reported already.
struct Reported {};

void report_scheme_error() {
  const Value key = SchemeError::key();
  const Value arguments = SchemeError::arguments();
  call_behind_barrier(make_procedure([=](Rest) -> Value { throw SchemeError(key, arguments); }));
}

void cross_from_host(const Callback& action) {
  if (!Turn::can_be_taken()) {
    std::fputs("lode: a thread that C code has started may not call Scheme\n", stderr);
    return;
  }
  try {
    const Turn turn;
    note_outside_change();
    try {
      action();
    } catch (const SchemeError&) {
      report_scheme_error();
    } catch (const abi::__forced_unwind&) {
      Turn::abandon();
      throw;
    }
  } catch (const abi::__forced_unwind&) { // the thread is ending, which must not be stopped
    throw;
  } catch (const Reported&) {
    return;
  } catch (const SchemeError&) {
    const auto* key = SchemeError::key().try_as<Symbol>();
    const std::string name(key != nullptr ? key->name() : "an exception");
    std::fprintf(stderr, "lode: a call from C was abandoned after %s\n", name.c_str());
  } catch (const std::bad_alloc&) {
    std::fputs("lode: out of memory\n", stderr);
  } catch (...) {
    std::fputs("lode: a call from C was abandoned\n", stderr);
  }
}

// Handlers that do not unwind are to see the error before the frame's cleanups have run.
void run_raising_in_place(const Callback& action, const CFrame& frame) {
  try {
    action();
  } catch (const SchemeError&) {
    const bool has_been_raised = SchemeError::key().is_false();
    if (frame.cleanups == nullptr || has_been_raised || thread.overflows != 0) throw;
    call(core<"%raise-for-host">(), {SchemeError::key(), SchemeError::arguments()});
    throw;
  }
}

} // namespace

void cross(const Callback& action) {
  CFrame* frame = CFrame::innermost();
  if (frame == nullptr) return cross_from_host(action);
  {
    const Locked locked;
    note_outside_change();
    try {
      return run_raising_in_place(action, *frame);
    } catch (const abi::__forced_unwind&) {
      throw;
    } catch (...) {
      frame->keep_exception();
    }
  }
  frame->leave();
}

Value invoke(Value procedure, std::span<const Value> arguments) {
  if (CFrame::innermost() != nullptr) return call(procedure, arguments);
  const std::optional<Value> result = call_behind_barrier(procedure, list_from(arguments));
  if (!result) throw Reported();
  return *result;
}

void require_text(const char* text) {
  if (text == nullptr) misc_error("a null pointer was given for a C string");
}

std::string_view checked_text(const char* text, std::size_t length) {
  if (length == 0) return {};
  require_text(text);
  const auto view = length == SIZE_MAX ? std::string_view(text) : std::string_view(text, length);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(view.data());
  if (const std::uint8_t* bad = u8_check(bytes, view.size())) {
    throw_error("decoding-error"_symbol, "a C string is not valid UTF-8 at byte ~A: ~S",
                list(Value::fixnum(bad - bytes), make_string(view)));
  }
  return view;
}

Value checked_list(SCM list) {
  if (!proper_length(unwrap(list))) wrong_type(0, unwrap(list), "list");
  return unwrap(list);
}

std::size_t checked_index(std::size_t index, std::size_t limit) {
  if (index >= limit) out_of_range(0, make_unsigned_integer(index));
  return index;
}

Value module_name(std::string_view text) {
  ListBuilder parts;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end = std::min(rest.find(' '), rest.size());
    if (end > 0) parts.add(intern(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return parts.finish();
}

std::string address_text(const Object* object) {
  std::array<char, sizeof(void*) * 2 + 1> digits{};
  std::snprintf(digits.data(), digits.size(), "%lx", reinterpret_cast<std::uintptr_t>(object));
  return digits.data();
}

const char* collected_copy(std::string_view text) {
  char* copy = allocate_array<char>(text.size() + 1, Holds::Bytes);
  copy[text.copy(copy, text.size())] = '\0';
  return copy;
}

Value list_until_undefined(SCM first, std::va_list others) {
  ListBuilder elements;
  for (SCM element = first; !SCM_UNBNDP(element); element = va_arg(others, SCM))
    elements.add(unwrap(element));
  return elements.finish();
}

} // namespace lode::api

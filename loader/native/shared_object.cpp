#include "loader/native/shared_object.h"

#include "loader/find/installation.h"
#include "loader/find/native_finder.h"
#include "loader/native/header_mark.h"
#include "runtime/kernel/process_end.h"
#include "runtime/kernel/real_name.h"
#include "runtime/ports/port.h"
#include "runtime/values/error.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <link.h>
#include <sys/stat.h>
#include <unwind.h>

#include <algorithm>
#include <cerrno>

namespace lode {
namespace {

constexpr const char* built_for_guile =
    "it was built for libguile, whose values differ from lode's; rebuild it against <lode.h>";
constexpr const char* would_reach_guile =
    "it would call this program's libguile instead of lode; rebuild it with -llode";

// As in libguile-3.0.so.1, and unlike an extension's name such as libguile-ssh.so.
bool is_libguile(std::string_view file) {
  constexpr std::string_view stem = "libguile";
  const std::string_view name = base_part(file);
  if (!name.starts_with(stem)) return false;
  const std::string_view version = name.substr(stem.size(), name.find(".so") - stem.size());
  return version.empty() || (version.find_first_not_of("-.0123456789") == version.npos &&
                             version.find('.') != version.npos);
}

enum class Provider : std::uint8_t { None, Lode, Guile };

// Whose API the linker finds first in `scope`, which is as for dlsym.
Provider provider_in(void* scope) {
  Dl_info place{};
  const void* function = dlsym(scope, "scm_with_guile");
  if (function == nullptr || dladdr(function, &place) == 0) return Provider::None;
  return is_libguile(place.dli_fname) ? Provider::Guile : Provider::Lode;
}

// The linker answers a name that it has seen before with the object that it linked then. So each
// file that has stood under one name, as after a rebuild, gets a spelling of its own.
std::string spelling_for_linker(const std::string& absolute, const struct stat& status) {
  struct Linked {
    std::string name;
    dev_t device;
    ino_t inode;
  };
  static std::vector<Linked> linked;

  std::string spelling = absolute;
  for (const Linked& earlier : linked) {
    if (earlier.name != absolute) continue;
    if (earlier.device == status.st_dev && earlier.inode == status.st_ino) return spelling;
    spelling.insert(0, "/.");
  }
  linked.push_back({absolute, status.st_dev, status.st_ino});
  return spelling;
}

// A program has a static copy of the unwinder, which sets itself up at its first use. An exception
// from an object's own C++ runtime would reach it unprepared, and abort the process.
void prepare_unwinder() {
  _Unwind_Backtrace([](_Unwind_Context* /*unused*/, void* /*unused*/) { return _URC_END_OF_STACK; },
                    nullptr);
}

void prepare_for_foreign_code() {
  // A host may itself have opened liblode privately, and the object needs its functions.
  if (const std::optional<std::string>& library = starting_surroundings().library)
    dlopen(library->c_str(), RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
  dlopen(LIBM_SO, RTLD_LAZY | RTLD_GLOBAL); // Guile's extensions count on finding it
  prepare_unwinder();
  // The object may call exit, and its own exit handlers may write to ports.
  if (!std::exchange(has_foreign_code, true))
    std::atexit([] { static_cast<void>(flush_all_ports()); });
}

// Asked before linking, so that its constructors do not run.
bool is_known_to_be_for_guile(const std::string& file) {
  const heap::Paused while_the_linker_is_busy;
  return std::ranges::any_of(libraries_needed_by(file), is_libguile) || lacks_header_mark(file);
}

} // namespace

SharedObject SharedObject::from_file(const std::string& file, LinkOptions options) {
  const std::optional<std::string> real = find_real_name(file);
  struct stat status {};
  if (!real || stat(real->c_str(), &status) != 0) system_error(errno, make_string(file));
  SharedObject object;
  if (is_known_to_be_for_guile(file)) {
    object.failure_ = built_for_guile;
    return object;
  }
  // $ORIGIN is the folder in the name that the linker is given. What an object needs may lie beside
  // a link to it, or else beside the file itself.
  const std::string as_found =
      join_file_name(real_name(std::string(folder_part(file)) + "."), base_part(file));
  object.link(spelling_for_linker(as_found, status), options);
  if (!object.is_linked() && as_found != *real)
    object.link(spelling_for_linker(*real, status), options);
  return object;
}

SharedObject SharedObject::from_system(const std::string& name, LinkOptions options) {
  SharedObject object;
  object.link(name, options);
  return object;
}

SharedObject SharedObject::whole_program() {
  const heap::Paused while_the_linker_is_busy;
  prepare_for_foreign_code();
  SharedObject object;
  object.handle_ = dlopen(nullptr, RTLD_LAZY);
  return object;
}

void SharedObject::link(const std::string& name, LinkOptions options) {
  const heap::Paused while_its_constructors_run;
  prepare_for_foreign_code();
  const int binding = options.is_lazy ? RTLD_LAZY : RTLD_NOW;
  handle_ = dlopen(name.c_str(), binding | RTLD_LOCAL);
  if (handle_ == nullptr) {
    failure_ = dlerror();
    if (failure_.find("undefined symbol: scm_") != failure_.npos)
      failure_ += "; if it was built for libguile, rebuild it against <lode.h>";
    return;
  }
  const link_map* linked = nullptr;
  const bool is_unmarked =
      dlinfo(handle_, RTLD_DI_LINKMAP, &linked) == 0 && lacks_header_mark(linked->l_name);
  const Provider own = is_unmarked ? Provider::Guile : provider_in(handle_);
  if (own == Provider::Lode ||
      (own == Provider::None && provider_in(RTLD_DEFAULT) != Provider::Guile)) {
    // Only now, so that an object that is refused lends its symbols to no other.
    if (options.is_global) dlopen(name.c_str(), binding | RTLD_NOLOAD | RTLD_GLOBAL);
    return;
  }
  failure_ = own == Provider::Guile ? built_for_guile : would_reach_guile;
  handle_ = nullptr;
}

void* SharedObject::find_address(const std::string& name) {
  const heap::Paused while_the_linker_is_busy;
  if (void* address = dlsym(handle_, name.c_str())) return address;
  const char* reason = dlerror();
  failure_ = reason != nullptr ? reason : "its address is null";
  return nullptr;
}

} // namespace lode

#include "loader/native/extension.h"

#include "loader/find/installation.h"
#include "loader/native/c_frame.h"
#include "loader/native/extension_finder.h"
#include "runtime/kernel/real_name.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <dlfcn.h>
#include <sys/stat.h>
#include <unwind.h>

#include <climits>
#include <cstdlib>

namespace lode {
namespace {

struct Registration {
  std::optional<std::string> library;
  std::string init_name;
  void (*init)(void* data);
  void* data;
};

std::vector<Registration>& registrations() {
  static std::vector<Registration> all;
  return all;
}

// `details` is plain text to follow the message.
[[noreturn]] void raise_link_error(const char* procedure, std::string message, Value subject,
                                   std::string_view reason, std::string_view details = {}) {
  for (const char letter : details) message.append(letter == '~' ? 2 : 1, letter);
  throw SchemeError("misc-error"_symbol, list(make_string(procedure), make_string(message),
                                              list(subject, make_string(reason)), False));
}

[[noreturn]] void raise_unlinkable(Value file, std::string_view reason,
                                   std::string_view details = {}) {
  raise_link_error("dlopen", "file ~S, message ~S", file, reason, details);
}

// The linker answers a name that it has seen before with the object that it linked then. So each
// file that has stood under one name, as after a rebuild, gets a spelling of its own.
std::string name_for_linker(const std::string& file) {
  struct Linked {
    std::string name;
    ino_t inode;
  };
  static std::vector<Linked> linked;

  const std::optional<std::string> real = find_real_name(file);
  struct stat status {};
  if (!real || stat(real->c_str(), &status) != 0) system_error(errno, make_string(file));
  std::string spelling = *real;
  for (const Linked& earlier : linked) {
    if (earlier.name != *real) continue;
    if (earlier.inode == status.st_ino) return spelling;
    spelling.insert(0, "/.");
  }
  linked.push_back({*real, status.st_ino});
  return spelling;
}

// A program has a static copy of the unwinder, which sets itself up at its first use. An exception
// from an object's own C++ runtime would reach it unprepared, and abort the process.
void prepare_unwinder() {
  _Unwind_Backtrace([](_Unwind_Context* /*unused*/, void* /*unused*/) { return _URC_END_OF_STACK; },
                    nullptr);
}

// Never unlinked: the procedures that it defines may live as long as the process.
class SharedObject {
public:
  // Binding every symbol now makes a missing one an error here, and not a crash at its first call.
  explicit SharedObject(const std::string& name) {
    // A host may itself have opened liblode privately, and the object needs its functions.
    if (const std::optional<std::string>& library = starting_surroundings().library)
      dlopen(library->c_str(), RTLD_LAZY | RTLD_NOLOAD | RTLD_GLOBAL);
    prepare_unwinder();
    handle_ = dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (handle_ == nullptr) failure_ = dlerror();
  }

  bool is_linked() const { return handle_ != nullptr; }
  const std::string& failure() const { return failure_; }

  void initialise(const std::string& function) const {
    const auto init = reinterpret_cast<void (*)()>(dlsym(handle_, function.c_str()));
    if (init == nullptr) {
      const char* reason = dlerror();
      raise_link_error("dlsym", "Error resolving ~S: ~S", make_string(function),
                       reason != nullptr ? reason : "its address is null");
    }
    call_c(init);
  }

private:
  void* handle_;
  std::string failure_;
};

void load_file(const std::string& file, const std::string& init_function) {
  const SharedObject object(name_for_linker(file));
  if (!object.is_linked()) raise_unlinkable(make_string(file), object.failure());
  object.initialise(init_function);
}

bool run_registered(Value request, const std::string& init_name) {
  for (const Registration& entry : registrations()) {
    if (entry.init_name != init_name) continue;
    if (entry.library && !(request.is<String>() && to_utf8(request.as<String>()) == entry.library))
      continue;
    call_c([init = entry.init, data = entry.data] { init(data); });
    return true;
  }
  return false;
}

void load_extension(Value request, const std::string& init_function) {
  if (run_registered(request, init_function)) return;
  if (request.is<String>() && to_utf8(request.as<String>()) == "libguile-3.0")
    raise_unlinkable(request, "lode does not provide this part of Guile, which is written in C",
                     " (" + init_function + ")");
  const Explanation search = find_extension(request, init_function);
  if (search.found) return load_file(search.found->file, init_function);

  std::string places;
  for (const Attempt& attempt : search.attempts)
    places += "\n  " + attempt.place.file + ' ' + std::string(describe(attempt.verdict));
  if (!request.is<String>()) raise_unlinkable(request, "no such shared object", places);
  const std::string name = shared_object_name(to_utf8(request.as<String>()));
  if (name.find('/') != name.npos)
    raise_unlinkable(make_string(name), "no such shared object", places);

  // A bare name may still be in the system's own folders.
  const SharedObject object(name);
  if (!object.is_linked()) raise_unlinkable(make_string(name), object.failure(), places);
  object.initialise(init_function);
}

constexpr std::array table{
    primitive(
        "load-extension", Effect::Unkept,
        "Link the shared object LIBRARY, a name or (alias \"name\"), and call its function\n"
        "INIT. A name without a slash is sought in GUILE_EXTENSIONS_PATH, LTDL_LIBRARY_PATH,\n"
        "the installation and the system's folders.",
        [](Value library, const std::string& init) { load_extension(library, init); }),
    internal("%load-native-module", Effect::Unkept,
             "Link the shared object FILE and call its function INIT.",
             [](const std::string& file, const std::string& init) { load_file(file, init); }),
};
LODE_PRIMITIVES(table);

} // namespace

void register_extension(std::optional<std::string> library, std::string init_name,
                        void (*init)(void* data), void* data) {
  registrations().insert(registrations().begin(),
                         {std::move(library), std::move(init_name), init, data});
}

} // namespace lode

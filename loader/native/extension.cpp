#include "loader/native/extension.h"

#include "loader/native/c_frame.h"
#include "loader/native/extension_finder.h"
#include "loader/native/link_error.h"
#include "loader/native/shared_object.h"
#include "runtime/primitives/primitive.h"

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

void initialise(SharedObject object, const std::string& function) {
  const SharedObject::Function init = object.find_function(function);
  if (init == nullptr) raise_unresolved(function, object.failure());
  call_c(init);
}

void load_file(const std::string& file, const std::string& init_function) {
  const SharedObject object = SharedObject::from_file(file);
  if (!object.is_linked()) raise_unlinkable(make_string(file), object.failure());
  initialise(object, init_function);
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
  const SharedObject object = SharedObject::from_system(name);
  if (!object.is_linked()) raise_unlinkable(make_string(name), object.failure(), places);
  initialise(object, init_function);
}

constexpr std::array table{
    primitive(
        "load-extension", Effect::Unkept,
        "(library init) Link the shared object LIBRARY, a name or (alias \"name\"), and call its "
        "function\n"
        "INIT. A name without a slash is sought in GUILE_EXTENSIONS_PATH, LTDL_LIBRARY_PATH,\n"
        "the installation and the system's folders.",
        [](Value library, const std::string& init) { load_extension(library, init); }),
    internal("%load-native-module", Effect::Unkept,
             "Link the shared object FILE and call its function INIT.",
             [](const std::string& file, const std::string& init) { load_file(file, init); }),
    internal("%set-extension-folders!", Effect::Unkept,
             "Make THUNK the procedure that lists the folders in which load-extension looks.",
             [](Procedure thunk) { list_extension_folders = thunk.value; }),
};
LODE_PRIMITIVES(table);

} // namespace

void register_extension(std::optional<std::string> library, std::string init_name,
                        void (*init)(void* data), void* data) {
  registrations().insert(registrations().begin(),
                         {std::move(library), std::move(init_name), init, data});
}

} // namespace lode

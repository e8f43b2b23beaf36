// Linking C libraries and looking into them. (system foreign-library) finds their files.
#include "loader/native/link_error.h"
#include "loader/native/shared_object.h"
#include "runtime/collections/pointer.h"
#include "runtime/kernel/system_call.h"

namespace lode {
namespace {

struct ForeignLibrary : OpaqueOf<ForeignLibrary> {
  static constexpr const char* expected = "foreign library";
  static std::string describe(Opaque& library) {
    const Value name = static_cast<ForeignLibrary&>(library).name;
    return name.is_true() ? to_utf8(name.as<String>()) : "of the program";
  }
  static constexpr OpaqueKind kind{"foreign-library", describe};

  Value name;
  SharedObject::Handle handle;
  ForeignLibrary(Value name, SharedObject::Handle handle) : name(name), handle(handle) {}
};

ForeignLibrary* link_library(const FileName& name, LinkOptions options, std::string_view details) {
  const bool is_file = name.text.find('/') != std::string::npos;
  const SharedObject object = is_file ? SharedObject::from_file(name.text, options)
                                      : SharedObject::from_system(name.text, options);
  if (!object.is_linked()) raise_unlinkable(name.value, object.failure(), details);
  return make<ForeignLibrary>(name.value, object.handle());
}

constexpr std::array libraries{
    internal("foreign-library?", Effect::None, "(x) Return #t if X is a foreign library.",
             [](Value x) { return x.is<ForeignLibrary>(); }),
    internal("%program-library", Effect::Unkept, "Return the program as a foreign library.",
             [] { return make<ForeignLibrary>(False, SharedObject::whole_program().handle()); }),
    internal("%link-library", Effect::Unkept,
             "Link the file NAME, or the system's library if NAME has no slash. The text DETAILS\n"
             "ends the message of a failure.",
             [](const FileName& name, bool is_lazy, bool is_global, const std::string& details) {
               return link_library(name, {is_lazy, is_global}, details);
             }),
    internal("%library-pointer", Effect::Unkept, "Return a pointer to LIBRARY's symbol NAME.",
             [](ForeignLibrary* library, const SystemText& name) {
               SharedObject object(library->handle);
               void* address = object.find_address(name.text);
               if (address == nullptr) raise_unresolved(name.text, object.failure());
               return make_pointer(address);
             }),
};
LODE_PRIMITIVES(libraries);

} // namespace
} // namespace lode

// A shared object in this process. It is never unlinked: the procedures that it defines may live as
// long as the process.
#pragma once

#include <string>

namespace lode {

struct LinkOptions {
  // Binding every symbol at once makes a missing one an error, and not a crash at its first call.
  bool is_lazy = false;
  bool is_global = false; // its symbols serve the objects that are linked later
};

class SharedObject {
public:
  using Function = void (*)();
  using Handle = void*; // dlopen's

  explicit SharedObject(Handle handle = nullptr) : handle_(handle) {}

  // The first links that very file. The second lets the linker seek a bare name in its own folders.
  static SharedObject from_file(const std::string& file, LinkOptions options = {});
  static SharedObject from_system(const std::string& name, LinkOptions options = {});
  // The program, with all that is linked globally.
  static SharedObject whole_program();

  bool is_linked() const { return handle_ != nullptr; }
  Handle handle() const { return handle_; }
  // Null if there is no such symbol.
  void* find_address(const std::string& name);
  Function find_function(const std::string& name) {
    return reinterpret_cast<Function>(find_address(name));
  }
  // Why it is not linked, or why the symbol was not found.
  const std::string& failure() const { return failure_; }

private:
  void link(const std::string& name, LinkOptions options);

  Handle handle_;
  std::string failure_;
};

} // namespace lode

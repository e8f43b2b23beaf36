// A shared object in this process. It is never unlinked: the procedures that it defines may live as
// long as the process.
#pragma once

#include <string>

namespace lode {

class SharedObject {
public:
  using Function = void (*)();

  // The first links that very file. The second lets the linker seek a bare name in its own folders.
  static SharedObject from_file(const std::string& file);
  static SharedObject from_system(const std::string& name);

  bool is_linked() const { return handle_ != nullptr; }
  // Null if there is no such function.
  Function find_function(const std::string& name);
  // Why it is not linked, or why the function was not found.
  const std::string& failure() const { return failure_; }

private:
  void link(const std::string& name);

  void* handle_ = nullptr; // dlopen's
  std::string failure_;
};

} // namespace lode

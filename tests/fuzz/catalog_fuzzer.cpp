// Any bytes give well-formed entries, or a problem that names the file.
#include "boot/start/start.h"
#include "loader/find/catalog.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lode::start_interpreter();
  const lode::Catalog catalog =
      lode::parse_catalog({reinterpret_cast<const char*>(data), size}, "catalog");
  if (!catalog.problem.empty() && !catalog.problem.starts_with("catalog:")) std::abort();
  for (const lode::CatalogEntry& entry : catalog.entries) {
    const bool is_native = entry.kind == lode::FileKind::Native;
    if (entry.module.empty() || entry.file.empty() || is_native == entry.init_function.empty())
      std::abort();
  }
  return 0;
}

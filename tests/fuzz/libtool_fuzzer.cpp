// The two formats that stand for a native module: a .la file, and the shared object that it names.
#include "loader/find/elf_symbols.h"
#include "loader/find/libtool.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const lode::LibtoolArchive archive = lode::parse_libtool_archive(bytes);
  if ((archive.dlname + archive.libdir).find_first_of("\r\n") != std::string::npos) std::abort();

  constexpr std::string_view function = "scm_init_x_module";
  if (lode::look_for_function(bytes, function) == lode::SymbolAnswer::Defined &&
      bytes.find(function) == std::string_view::npos)
    std::abort();
  return 0;
}

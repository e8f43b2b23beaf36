// The files that finding reads: catalogs, libtool archives and shared objects.
#include "loader/find/catalog.h"
#include "loader/find/elf_symbols.h"
#include "loader/find/libtool.h"
#include "loader/find/native_finder.h"
#include "reader/file_data.h"
#include "tests/unit/catch.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <link.h>
#include <random>

namespace lode {
namespace {

// The bytes of the C library's mathematics, as a shared object that every machine has.
std::string sample_object() {
  const link_map* map = nullptr;
  REQUIRE(dlinfo(dlopen(LIBM_SO, RTLD_LAZY), RTLD_DI_LINKMAP, &map) == 0);
  return read_regular_file(map->l_name).value();
}

TEST_CASE("a catalog's entries are read in order") {
  const Catalog catalog = parse_catalog("(((g n 1) scheme \"a.scm\") ; a comment\r\n"
                                        " ((fast) shared \"b.so\" \"start\"))",
                                        "catalog");
  CHECK(catalog.problem.empty());
  REQUIRE(catalog.entries.size() == 2);
  CHECK(catalog.entries[0].module == std::vector<std::string>{"g", "n", "1"});
  CHECK(catalog.entries[0].kind == FileKind::Source);
  CHECK(catalog.entries[0].file == "a.scm");
  CHECK(catalog.entries[1].kind == FileKind::Native);
  CHECK(catalog.entries[1].init_function == "start");
}

TEST_CASE("a catalog that is circular or cut short has a problem that names it") {
  const std::string whole = "(((a) scheme \"a.scm\")\n ((b) shared \"b.so\" \"start\"))";
  for (std::size_t length = 1; length < whole.size(); ++length)
    CHECK(parse_catalog(whole.substr(0, length), "catalog").problem.starts_with("catalog:"));
  for (const char* text : {"#0=(((a) scheme \"a\") . #0#)", "((#0=(a . #0#) scheme \"a\"))"})
    CHECK(parse_catalog(text, "catalog").problem.starts_with("catalog:1:"));
}

TEST_CASE("a libtool archive is parsed as shell assignments, and not run") {
  const LibtoolArchive archive = parse_libtool_archive("# dlname='commented.so'\r\n"
                                                       "  dlname='lib $(x).so.0' # comment\r\n"
                                                       "old_dlname='other.so'\n"
                                                       "installed=no\n"
                                                       "libdir=\"/a b\"/c\\ d");
  CHECK(archive.dlname == "lib $(x).so.0");
  CHECK(archive.libdir == "/a b/c d");
  CHECK_FALSE(archive.installed);
  CHECK(parse_libtool_archive("").dlname.empty());
}

TEST_CASE("an init function's name has one underscore for each other character") {
  CHECK(init_function_name("g/n/u") == "scm_init_g_n_u_module");
  CHECK(init_function_name("ice-9/café!") == "scm_init_ice_9_caf___module");
}

TEST_CASE("only a function that an object defines is found in it") {
  const std::string image = sample_object();
  CHECK(look_for_function(image, "cos") == SymbolAnswer::Defined);
  CHECK(look_for_function(image, "co") == SymbolAnswer::NotDefined);
  CHECK(look_for_function(image, "signgam") == SymbolAnswer::NotDefined); // a variable
  CHECK(look_for_function(image, "fputs") == SymbolAnswer::NotDefined);   // only used
  CHECK(look_for_function(image.substr(0, image.size() / 2), "cos") == SymbolAnswer::CutShort);
  CHECK(look_for_function("INPUT(-lm)", "cos") == SymbolAnswer::Foreign);
}

TEST_CASE("an object lists the libraries that it needs") {
  const std::vector<std::string> needed = needed_libraries(sample_object());
  CHECK(std::count(needed.begin(), needed.end(), "libc.so.6") == 1);
  CHECK(needed_libraries("INPUT(-lm)").empty());
}

TEST_CASE("damage to an object's headers never makes a function appear") {
  std::string image = sample_object();
  std::mt19937 random(1);
  for (int round = 0; round < 20'000; ++round) {
    char& byte = image[random() % 2048];
    const char original = std::exchange(byte, static_cast<char>(random()));
    if (look_for_function(image, "scm_init_x_module") == SymbolAnswer::Defined) FAIL(round);
    byte = original;
  }
  CHECK(look_for_function(image, "cos") == SymbolAnswer::Defined);
}

} // namespace
} // namespace lode

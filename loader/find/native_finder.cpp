#include "loader/find/native_finder.h"

#include "loader/find/elf_symbols.h"
#include "loader/find/libtool.h"
#include "loader/find/search.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lode {
namespace {

// A library can be large, and only a few of its pages are wanted.
class MappedFile {
public:
  explicit MappedFile(const std::string& file) {
    const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) return;
    struct stat status {};
    is_regular_ = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    if (is_regular_) {
      const auto size = static_cast<std::size_t>(status.st_size);
      auto* start = static_cast<char*>(mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0));
      if (start != MAP_FAILED) bytes_ = {start, size};
    }
    close(descriptor);
  }
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile() {
    if (!bytes_.empty()) munmap(bytes_.data(), bytes_.size());
  }

  bool is_regular() const { return is_regular_; }
  std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }

private:
  std::span<char> bytes_;
  bool is_regular_ = false;
};

bool is_letter_or_digit(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

} // namespace

std::string init_function_name(std::string_view stem) {
  std::string name = "scm_init_";
  for (const char byte : stem) {
    const bool continues_character = (static_cast<std::uint8_t>(byte) & 0xc0) == 0x80;
    if (!continues_character) name += is_letter_or_digit(byte) ? byte : '_';
  }
  return name + "_module";
}

Verdict judge_native_object(Found& place) {
  if (const Verdict verdict = probe_file(place.file); verdict != Verdict::Usable) return verdict;
  if (place.file.ends_with(".la")) {
    std::optional<std::string> object = libtool_shared_object(place.file);
    if (!object) return Verdict::NoSharedObject;
    place.file = std::move(*object);
  }
  const MappedFile object(place.file);
  if (!object.is_regular()) return Verdict::Unreadable;
  switch (look_for_function(object.bytes(), place.init_function)) {
  case SymbolAnswer::Foreign:
  case SymbolAnswer::NotDefined: return Verdict::NoInitFunction;
  case SymbolAnswer::CutShort: return Verdict::CutShort;
  case SymbolAnswer::Defined: break;
  }
  return Verdict::Usable;
}

bool is_native_module(Found place) { return judge_native_object(place) == Verdict::Usable; }

std::vector<std::string> libraries_needed_by(const std::string& file) {
  return needed_libraries(MappedFile(file).bytes());
}

std::vector<std::string> symbols_imported_by(const std::string& file) {
  return imported_symbols(MappedFile(file).bytes());
}

void find_native_object(const ModuleRequest& request, Search& search) {
  const std::string library =
      std::string(folder_part(request.stem)).append("lib").append(base_part(request.stem));
  const std::array names{request.stem + ".so", library + ".la", library + ".so"};
  search.along(request.path, names, FolderIndex::Demand::WholeModuleSearch, [&](std::string file) {
    Found place{FileKind::Native, std::move(file), {}, init_function_name(request.stem)};
    const Verdict verdict = judge_native_object(place);
    return search.consider(std::move(place), verdict);
  });
}

} // namespace lode

// Goes by the program headers, as the linker does, since section headers can be stripped.
#include "loader/find/elf_symbols.h"

#include <bit>
#include <climits>
#include <cstring>
#include <elf.h>
#include <optional>
#include <variant>

namespace lode {
namespace {

// Element `index` of an array of T that starts at the front of `bytes`.
template <class T> std::optional<T> element(std::string_view bytes, std::uint64_t index = 0) {
  if (index >= bytes.size() / sizeof(T)) return std::nullopt;
  T value{};
  std::memcpy(&value, bytes.data() + index * sizeof(T), sizeof(T));
  return value;
}

std::string_view from(std::string_view bytes, std::uint64_t offset) {
  return offset <= bytes.size() ? bytes.substr(offset) : std::string_view();
}

// Each table runs on to the end of its segment.
struct Tables {
  std::string_view symbols;
  std::string_view names;
  std::string_view hash;
  std::string_view gnu_hash;
  std::vector<std::uint64_t> needed; // places in `names`

  std::string name_at(std::uint64_t place) const {
    const std::string_view text = from(names, place).substr(0, PATH_MAX);
    return std::string(text.substr(0, text.find('\0')));
  }

  bool defines(std::uint64_t index, std::string_view name) const {
    const auto symbol = element<Elf64_Sym>(symbols, index);
    if (!symbol || symbol->st_shndx == SHN_UNDEF) return false;
    const unsigned type = ELF64_ST_TYPE(symbol->st_info);
    const std::string_view text = from(names, symbol->st_name);
    return (type == STT_FUNC || type == STT_GNU_IFUNC) &&
           ELF64_ST_BIND(symbol->st_info) != STB_LOCAL && text.size() > name.size() &&
           text.starts_with(name) && text[name.size()] == '\0';
  }
};

Tables find_tables(std::string_view image, const std::vector<Elf64_Phdr>& segments) {
  const auto at_address = [&](Elf64_Addr address) {
    for (const Elf64_Phdr& segment : segments) {
      if (segment.p_type == PT_LOAD && address - segment.p_vaddr < segment.p_filesz)
        return image.substr(segment.p_offset, segment.p_filesz).substr(address - segment.p_vaddr);
    }
    return std::string_view();
  };
  std::string_view dynamic;
  for (const Elf64_Phdr& segment : segments)
    if (segment.p_type == PT_DYNAMIC) dynamic = from(image, segment.p_offset);

  Tables tables;
  for (std::uint64_t i = 0;; ++i) {
    const auto entry = element<Elf64_Dyn>(dynamic, i);
    if (!entry || entry->d_tag == DT_NULL) return tables;
    if (entry->d_tag == DT_NEEDED) tables.needed.push_back(entry->d_un.d_val);
    if (entry->d_tag == DT_SYMTAB) tables.symbols = at_address(entry->d_un.d_ptr);
    if (entry->d_tag == DT_STRTAB) tables.names = at_address(entry->d_un.d_ptr);
    if (entry->d_tag == DT_HASH) tables.hash = at_address(entry->d_un.d_ptr);
    if (entry->d_tag == DT_GNU_HASH) tables.gnu_hash = at_address(entry->d_un.d_ptr);
  }
}

// The table is a header, a Bloom filter, the buckets, and a word for each hashed symbol whose low
// bit ends its bucket's run.
bool is_in_gnu_hash(const Tables& tables, std::string_view name) {
  struct Header {
    std::uint32_t buckets, first_symbol, filter_words, filter_shift;
  };
  const auto header = element<Header>(tables.gnu_hash);
  if (!header || header->buckets == 0) return false;
  std::uint32_t hash = 5381;
  for (const char letter : name) hash = hash * 33 + static_cast<std::uint8_t>(letter);

  const std::string_view buckets =
      from(tables.gnu_hash, sizeof(Header) + header->filter_words * sizeof(Elf64_Addr));
  const std::string_view runs = from(buckets, header->buckets * sizeof(std::uint32_t));
  const std::uint32_t first = element<std::uint32_t>(buckets, hash % header->buckets).value_or(0);
  if (first == 0 || first < header->first_symbol) return false;
  for (std::uint64_t index = first;; ++index) {
    if (tables.defines(index, name)) return true;
    if ((element<std::uint32_t>(runs, index - header->first_symbol).value_or(1) & 1) != 0)
      return false;
  }
}

// The second word of the older table is the number of symbols.
bool is_in_older_hash(const Tables& tables, std::string_view name) {
  const std::uint64_t count = element<std::uint32_t>(tables.hash, 1).value_or(0);
  for (std::uint64_t i = 0; i < count && i < tables.symbols.size() / sizeof(Elf64_Sym); ++i)
    if (tables.defines(i, name)) return true;
  return false;
}

// Or why there are none.
std::variant<Tables, SymbolAnswer> read_tables(std::string_view image) {
  constexpr int byte_order = std::endian::native == std::endian::little ? ELFDATA2LSB : ELFDATA2MSB;
  const auto header = element<Elf64_Ehdr>(image);
  if (!header || !image.starts_with(ELFMAG) || header->e_ident[EI_CLASS] != ELFCLASS64 ||
      header->e_ident[EI_DATA] != byte_order || header->e_type != ET_DYN ||
      header->e_phentsize != sizeof(Elf64_Phdr))
    return SymbolAnswer::Foreign;

  std::vector<Elf64_Phdr> segments;
  for (std::uint64_t i = 0; i < header->e_phnum; ++i) {
    const auto segment = element<Elf64_Phdr>(from(image, header->e_phoff), i);
    if (!segment) return SymbolAnswer::CutShort;
    if (segment->p_type == PT_LOAD &&
        (segment->p_offset > image.size() || segment->p_filesz > image.size() - segment->p_offset))
      return SymbolAnswer::CutShort;
    segments.push_back(*segment);
  }
  return find_tables(image, segments);
}

} // namespace

std::vector<std::string> needed_libraries(std::string_view image) {
  std::vector<std::string> libraries;
  const auto outcome = read_tables(image);
  if (const auto* tables = std::get_if<Tables>(&outcome)) {
    for (const std::uint64_t place : tables->needed) libraries.push_back(tables->name_at(place));
  }
  return libraries;
}

std::vector<std::string> imported_symbols(std::string_view image) {
  std::vector<std::string> imports;
  const auto outcome = read_tables(image);
  const auto* tables = std::get_if<Tables>(&outcome);
  if (tables == nullptr) return imports;
  // The second word of either table counts symbols: all of them, or those that it leaves out.
  const std::string_view table = tables->hash.empty() ? tables->gnu_hash : tables->hash;
  const std::uint64_t count = element<std::uint32_t>(table, 1).value_or(0);
  for (std::uint64_t i = 1; i < count; ++i) {
    const auto symbol = element<Elf64_Sym>(tables->symbols, i);
    if (!symbol) break;
    if (symbol->st_shndx == SHN_UNDEF) imports.push_back(tables->name_at(symbol->st_name));
  }
  return imports;
}

SymbolAnswer look_for_function(std::string_view image, std::string_view name) {
  const auto outcome = read_tables(image);
  if (const auto* refusal = std::get_if<SymbolAnswer>(&outcome)) return *refusal;
  const auto& tables = std::get<Tables>(outcome);
  const bool is_defined =
      tables.gnu_hash.empty() ? is_in_older_hash(tables, name) : is_in_gnu_hash(tables, name);
  return is_defined ? SymbolAnswer::Defined : SymbolAnswer::NotDefined;
}

} // namespace lode

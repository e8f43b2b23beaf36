#include "loader/cache/compiled_file.h"

namespace lode {
namespace {

constexpr std::string_view magic = "\x89lode\r\n\x1a";
constexpr std::size_t hash_size = 16;
constexpr std::size_t header_size = magic.size() + 3 * hash_size + 1;

constexpr unsigned form_goes_on = 1;
constexpr unsigned has_reader_state = 2;

void write_hash(ByteWriter& out, ContentHash hash) {
  out.word(hash.low);
  out.word(hash.high);
}

ContentHash read_hash(ByteCursor& in) { return {in.word(), in.word()}; }

} // namespace

std::string_view describe(Defect defect) {
  switch (defect) {
  case Defect::None: return "is intact";
  case Defect::Unreadable: return "cannot be read";
  case Defect::Foreign: return "is not in lode's format";
  case Defect::OtherBuild: return "was made by another build of lode";
  default: return "is damaged or cut short";
  }
}

CompiledFile parse_compiled_file(std::string_view bytes) {
  if (!bytes.starts_with(magic))
    return {magic.starts_with(bytes) ? Defect::Damaged : Defect::Foreign};
  if (bytes.size() < header_size) return {Defect::Damaged};
  ByteCursor in(bytes.substr(magic.size()));
  if (read_hash(in) != build_identity) return {Defect::OtherBuild};
  const ContentHash checksum = read_hash(in);
  if (checksum != hash_content(in.rest())) return {Defect::Damaged};
  return {Defect::None, read_hash(in), in.byte() != 0, in.rest()};
}

std::string format_compiled_file(const CompiledFile& file) {
  ByteWriter checked;
  write_hash(checked, file.source_hash);
  checked.number(file.is_complete ? 1 : 0);
  checked.raw(file.batches);
  ByteWriter header;
  header.raw(magic);
  write_hash(header, build_identity);
  write_hash(header, hash_content(checked.view()));
  return std::string(header.view()).append(checked.view());
}

void write_batch(ByteWriter& out, const Batch& batch) {
  const bool is_unusual = batch.reader_directives != 0 || batch.reader_settings != 0;
  out.number((batch.ends_form ? 0 : form_goes_on) | (is_unusual ? has_reader_state : 0));
  out.number(batch.reader_offset);
  if (is_unusual) {
    out.number(batch.reader_directives);
    out.number(batch.reader_settings);
  }
  out.number(batch.line);
  out.number(batch.column);
  out.text(batch.assumptions);
  out.text(batch.actions);
}

Batch read_batch(ByteCursor& in) {
  const unsigned flags = in.byte();
  Batch batch{(flags & form_goes_on) == 0, in.number()};
  if ((flags & has_reader_state) != 0) {
    batch.reader_directives = static_cast<std::uint32_t>(in.number());
    batch.reader_settings = in.number();
  }
  batch.line = in.number();
  batch.column = in.number();
  batch.assumptions = in.text();
  batch.actions = in.text();
  return batch;
}

} // namespace lode

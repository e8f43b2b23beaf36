#include "loader/cache/compiled_file.h"

#include "runtime/values/error.h"

namespace lode {
namespace {

constexpr std::string_view magic = "\x89lode\r\n\x1a";
constexpr std::size_t hash_size = 16;
constexpr std::size_t header_size = magic.size() + 3 * hash_size + 1;

constexpr unsigned form_goes_on = 1;
constexpr unsigned has_directives = 2;
constexpr unsigned has_refusal = 4;
constexpr unsigned lacks_actions = 8;
constexpr unsigned has_skips = 16;
constexpr unsigned has_text_hash = 32;
constexpr unsigned is_repeated = 64;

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
  try {
    return {Defect::None, read_hash(in), in.byte() != 0, in.text(),
            in.number(),  in.text(),     in.text(),      in.rest()};
  } catch (const SchemeError&) {
    return {Defect::Damaged};
  }
}

std::string format_compiled_file(const CompiledFile& file) {
  ByteWriter checked;
  write_hash(checked, file.source_hash);
  checked.number(file.is_complete ? 1 : 0);
  checked.text(file.source_name);
  checked.number(file.text_size);
  checked.text(file.names);
  checked.text(file.assumptions);
  checked.raw(file.batches);
  ByteWriter header;
  header.raw(magic);
  write_hash(header, build_identity);
  write_hash(header, hash_content(checked.view()));
  return std::string(header.view()).append(checked.view());
}

void write_batch(ByteWriter& out, const Batch& batch) {
  out.number((batch.ends_form ? 0 : form_goes_on) |
             (batch.end.directives != 0 ? has_directives : 0) |
             (!batch.refusal.empty() ? has_refusal : 0) | (batch.is_stored ? 0 : lacks_actions) |
             (!batch.skips.empty() ? has_skips : 0) | (batch.text_hash ? has_text_hash : 0) |
             (batch.repetition != 0 ? is_repeated : 0));
  out.number(batch.end.offset);
  if (batch.end.directives != 0) out.number(batch.end.directives);
  out.number(batch.line);
  out.number(batch.column);
  out.number(static_cast<std::uint32_t>(batch.form_key));
  if (batch.repetition != 0) out.number(batch.repetition);
  if (batch.text_hash) out.word(*batch.text_hash);
  if (!batch.refusal.empty()) out.text(batch.refusal);
  out.text(batch.assumed);
  if (batch.is_stored) out.text(batch.actions);
  if (!batch.ends_form) out.text(batch.rest);
  if (!batch.skips.empty()) out.text(batch.skips);
}

Batch read_batch(ByteCursor& in) {
  const unsigned flags = in.byte();
  Batch batch{(flags & form_goes_on) == 0, (flags & lacks_actions) == 0, {in.number()}};
  if ((flags & has_directives) != 0) batch.end.directives = static_cast<std::uint32_t>(in.number());
  batch.line = in.number();
  batch.column = in.number();
  batch.form_key = static_cast<FormKey>(in.number());
  if ((flags & is_repeated) != 0) batch.repetition = in.number();
  if ((flags & has_text_hash) != 0) batch.text_hash = in.word();
  if ((flags & has_refusal) != 0) batch.refusal = in.text();
  batch.assumed = in.text();
  if (batch.is_stored) batch.actions = in.text();
  if (!batch.ends_form) batch.rest = in.text();
  if ((flags & has_skips) != 0) batch.skips = in.text();
  return batch;
}

} // namespace lode

#include "reader/source_reader.h"

#include "reader/parser.h"
#include "reader/source_text.h"
#include "runtime/values/hash.h"
#include "runtime/values/objects.h"
#include "runtime/values/watcher.h"

namespace lode {

SourceReader* SourceReader::open(std::string_view bytes, SourceId source) {
  std::string storage;
  Bytevector* text = store_text(decode_source(bytes, source, storage));
  return new (allocate(sizeof(SourceReader))) SourceReader(text, source);
}

Value SourceReader::next_form() {
  Scanner scanner(text_, source_, {mark_.offset, place_});
  Parser parser(scanner, ReadingFor::Code, Directives(mark_.directives));
  const Value form = parser.read();
  // With the next byte, since an option may be what made that end a symbol.
  if (watcher != nullptr)
    watcher->note_source_text(
        text().substr(mark_.offset, scanner.cursor().offset + 1 - mark_.offset));
  move_to({scanner.cursor().offset, parser.directives().bits()}, scanner.place());
  return form;
}

void SourceReader::move_to(ReaderMark mark, Place place) {
  stretch_start_ = std::exchange(mark_, mark).offset;
  stretch_place_ = std::exchange(place_, place);
}

std::uint64_t SourceReader::hash_of_last_stretch() const {
  return hash_bytes(text().substr(stretch_start_, mark_.offset + 1 - stretch_start_),
                    hash_words({stretch_place_.line, stretch_place_.column}));
}

ReaderMark SourceReader::mark() const { return mark_; }

std::string_view SourceReader::text() const {
  return {reinterpret_cast<const char*>(text_->bytes().data()), text_->size};
}

std::size_t SourceReader::next_plain_offset() const {
  const std::string_view all = text().substr(0, text_size());
  std::size_t at = all.find_first_not_of(" \t\r\n\f", mark_.offset);
  while (at != std::string_view::npos && all[at] == ';')
    at = all.find_first_not_of(" \t\r\n\f", all.find_first_of("\r\n", at));
  return std::min(at, all.size());
}

SourcePosition SourceReader::next_position() const {
  Scanner scanner(text_, source_, {mark_.offset, place_});
  scanner.advance_to(next_plain_offset());
  return {source_, scanner.place().line, scanner.place().column};
}

void SourceReader::fold_case() {
  Directives directives(mark_.directives);
  directives.obey("fold-case");
  mark_.directives = directives.bits();
}

void SourceReader::seek(ReaderMark mark) {
  Scanner scanner(text_, source_,
                  mark.offset >= mark_.offset ? Cursor{mark_.offset, place_} : Cursor{});
  scanner.advance_to(mark.offset);
  move_to({scanner.cursor().offset, mark.directives}, scanner.place());
}

} // namespace lode

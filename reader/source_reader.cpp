#include "reader/source_reader.h"

#include "reader/parser.h"
#include "reader/source_text.h"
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
  mark_ = {scanner.cursor().offset, parser.directives().bits()};
  place_ = scanner.place();
  return form;
}

ReaderMark SourceReader::mark() const { return mark_; }

std::string_view SourceReader::text() const {
  return {reinterpret_cast<const char*>(text_->bytes().data()), text_->size};
}

bool SourceReader::is_plainly_at_end() const {
  std::size_t at = text().find_first_not_of(" \t\r\n\f", mark_.offset);
  while (at != std::string_view::npos && text()[at] == ';')
    at = text().find_first_not_of(" \t\r\n\f", text().find_first_of("\r\n", at));
  return at == std::string_view::npos;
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
  mark_ = {scanner.cursor().offset, mark.directives};
  place_ = scanner.place();
}

} // namespace lode

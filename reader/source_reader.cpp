#include "reader/source_reader.h"

#include "reader/parser.h"
#include "reader/source_text.h"
#include "runtime/values/objects.h"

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
  mark_ = {scanner.cursor().offset, parser.directives().bits()};
  place_ = scanner.place();
  return form;
}

ReaderMark SourceReader::mark() const { return mark_; }

std::string_view SourceReader::text_between(std::size_t start, std::size_t end) const {
  const std::string_view text(reinterpret_cast<const char*>(text_->bytes().data()), text_->size);
  return text.substr(std::min(start, text.size()), end - start);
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

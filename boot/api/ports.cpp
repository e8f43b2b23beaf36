// Reading and writing ports from C.
#include "boot/api/procedure.h"
#include "runtime/ports/port.h"

using namespace lode;
using namespace lode::api;

namespace {

Port* input(SCM port) { return expect_of<InputPort>(port).port; }
Port* output(SCM port) { return expect_of<OutputPort>(port).port; }

std::span<std::uint8_t> part_of(SCM bytevector, std::size_t start, std::size_t count) {
  const std::span<std::uint8_t> bytes = expect_of<Bytevector*>(bytevector)->bytes();
  return bytes.subspan(checked_index(start, bytes.size() + 1),
                       checked_index(count, bytes.size() - start + 1));
}

int byte_or_end(std::optional<std::uint8_t> byte) { return byte ? *byte : -1; }

void put(SCM port, SCM string) {
  enter([&] { output(port)->write_string(expect_of<String*>(string)); });
}

} // namespace

SCM scm_display(SCM value, SCM port) {
  return forward<"display">(SCM_UNBNDP(value) ? scm_from_utf8_string("#<undefined>") : value, port);
}

SCM scm_write(SCM value, SCM port) {
  return SCM_UNBNDP(value) ? scm_display(value, port) : forward<"write">(value, port);
}

void scm_puts(const char* text, SCM port) {
  enter([&] { invoke_core<"display">(string_from(text), unwrap(port)); });
}

void scm_putc(char latin1, SCM port) { scm_lfwrite(&latin1, 1, port); }

void scm_lfwrite(const char* latin1, size_t length, SCM port) {
  put(port, scm_from_latin1_stringn(latin1, length));
}

void scm_c_put_latin1_chars(SCM port, const uint8_t* text, size_t length) {
  scm_lfwrite(reinterpret_cast<const char*>(text), length, port);
}

void scm_c_put_utf32_chars(SCM port, const uint32_t* text, size_t length) {
  put(port, scm_from_utf32_stringn(reinterpret_cast<const scm_t_wchar*>(text), length));
}

void scm_intprint(intmax_t n, int radix, SCM port) {
  put(port, scm_number_to_string(scm_from_intmax(n), scm_from_int(radix)));
}

void scm_uintprint(uintmax_t n, int radix, SCM port) {
  put(port, scm_number_to_string(scm_from_uintmax(n), scm_from_int(radix)));
}

SCM scm_simple_format(SCM destination, SCM message, SCM arguments) {
  return enter([&] {
    return invoke_core<"apply">(core<"simple-format">(), unwrap(destination), unwrap(message),
                                unwrap(arguments));
  });
}

size_t scm_c_read(SCM port, void* buffer, size_t count) {
  return enter([&] {
    return input(port)->read_bytes({static_cast<std::uint8_t*>(buffer), count});
  });
}

size_t scm_c_read_bytes(SCM port, SCM bytevector, size_t start, size_t count) {
  return enter([&] { return input(port)->read_bytes(part_of(bytevector, start, count)); });
}

void scm_c_write(SCM port, const void* buffer, size_t count) {
  enter([&] { output(port)->write_bytes({static_cast<const std::uint8_t*>(buffer), count}); });
}

void scm_c_write_bytes(SCM port, SCM bytevector, size_t start, size_t count) {
  enter([&] { output(port)->write_bytes(part_of(bytevector, start, count)); });
}

int scm_get_byte_or_eof(SCM port) {
  return byte_or_end(enter([&] { return input(port)->read_byte(); }));
}

int scm_peek_byte_or_eof(SCM port) {
  return byte_or_end(enter([&] { return input(port)->peek_byte(); }));
}

scm_t_wchar scm_getc(SCM port) {
  const Value character = unwrap(scm_read_char(port));
  return character.is_character() ? static_cast<scm_t_wchar>(character.as_character()) : -1;
}

void scm_unget_bytes(const unsigned char* bytes, size_t count, SCM port) {
  enter([&] { input(port)->unread_bytes({bytes, count}); });
}

void scm_unget_byte(int byte, SCM port) {
  const auto narrow = static_cast<unsigned char>(byte);
  scm_unget_bytes(&narrow, 1, port);
}

void scm_ungetc(scm_t_wchar code, SCM port) { scm_unread_char(SCM_MAKE_CHAR(code), port); }
void scm_flush(SCM port) { scm_force_output(port); }

SCM scm_open_file_with_encoding(SCM file, SCM mode, SCM guess_encoding, SCM encoding) {
  return forward<"open-file">(file, mode, scm_from_utf8_keyword("guess-encoding"), guess_encoding,
                              scm_from_utf8_keyword("encoding"), encoding);
}

void scm_c_port_for_each(void (*function)(void* data, SCM port), void* data) {
  enter([&] {
    const auto visit = [=](Rest ports) {
      call_c([=, port = wrap(ports[0])] { function(data, port); });
      return Unspecified;
    };
    invoke_core<"port-for-each">(make_procedure(visit, {.required = 1}));
  });
}

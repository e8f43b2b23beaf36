/* Reading and writing. Ports are flushed when the outermost scm_with_guile returns, and at exit. */
#ifndef LODE_PORTS_H
#define LODE_PORTS_H

#include "values.h"

LODE_BEGIN_DECLARATIONS

/* These also print SCM_UNDEFINED, as #<undefined>. */
SCM scm_display(SCM value, SCM port);
SCM scm_write(SCM value, SCM port);
void scm_puts(const char* text, SCM port);
SCM scm_simple_format(SCM destination, SCM message, SCM arguments);
void scm_putc(char latin1, SCM port);
void scm_lfwrite(const char* latin1, size_t length, SCM port);
void scm_c_put_latin1_chars(SCM port, const uint8_t* text, size_t length);
void scm_c_put_utf32_chars(SCM port, const uint32_t* text, size_t length);
void scm_intprint(intmax_t n, int radix, SCM port);
void scm_uintprint(uintmax_t n, int radix, SCM port);

/* Reading gives fewer bytes than were asked for only at the end of input. */
size_t scm_c_read(SCM port, void* buffer, size_t count);
size_t scm_c_read_bytes(SCM port, SCM bytevector, size_t start, size_t count);
void scm_c_write(SCM port, const void* buffer, size_t count);
void scm_c_write_bytes(SCM port, SCM bytevector, size_t start, size_t count);
/* These give -1 at the end of input. */
int scm_get_byte_or_eof(SCM port);
int scm_peek_byte_or_eof(SCM port);
scm_t_wchar scm_getc(SCM port);
void scm_unget_byte(int byte, SCM port);
void scm_unget_bytes(const unsigned char* bytes, size_t count, SCM port);
void scm_ungetc(scm_t_wchar code, SCM port);
void scm_flush(SCM port);

SCM scm_open_file_with_encoding(SCM file, SCM mode, SCM guess_encoding, SCM encoding);
void scm_c_port_for_each(void (*function)(void* data, SCM port), void* data);

LODE_END_DECLARATIONS

#endif

#include "check.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { port_count = 300 };

/* A small file in memory, which moves at most two bytes at a time. */
struct Tape {
  char bytes[32];
  size_t length;
  size_t at;
};

static scm_t_port_type* tape_type;
static int tapes_closed;

static struct Tape* tape_of(SCM port) { return (struct Tape*)SCM_STREAM(port); }

static size_t read_tape(SCM port, SCM target, size_t start, size_t count) {
  struct Tape* tape = tape_of(port);
  size_t moved = 0;
  for (; moved < count && moved < 2 && tape->at < tape->length; ++moved)
    scm_c_bytevector_set_x(target, start + moved, tape->bytes[tape->at++]);
  return moved;
}

static size_t write_tape(SCM port, SCM source, size_t start, size_t count) {
  struct Tape* tape = tape_of(port);
  const size_t moved = count < 2 ? count : 2;
  if (tape->at + moved > sizeof tape->bytes) scm_misc_error("write", "the tape is full", SCM_EOL);
  memcpy(tape->bytes + tape->at, SCM_BYTEVECTOR_CONTENTS(source) + start, moved);
  tape->length = tape->at += moved;
  return moved;
}

static scm_t_off seek_tape(SCM port, scm_t_off offset, int whence) {
  struct Tape* tape = tape_of(port);
  tape->at = offset + (whence == SEEK_CUR ? tape->at : whence == SEEK_END ? tape->length : 0);
  return (scm_t_off)tape->at;
}

static void truncate_tape(SCM port, scm_t_off length) { tape_of(port)->length = length; }

static void close_tape(SCM port) {
  (void)port;
  ++tapes_closed;
}

static int print_tape(SCM port, SCM target, scm_print_state* state) {
  (void)state;
  scm_print_port_mode(port, target);
  scm_intprint((intmax_t)tape_of(port)->length, 2, target);
  return 1;
}

static SCM open_tape(const char* mode) {
  return scm_c_make_port(tape_type, scm_mode_bits(mode),
                         (scm_t_bits)scm_gc_calloc(sizeof(struct Tape), "tape"));
}

static void write_to_tape(SCM text) { scm_display(text, open_tape("w0")); }

static void test_tape(void) {
  SCM port = open_tape("r+");
  CHECK(SCM_PORT_TYPE(port) == tape_type && SCM_PORT_TYPE(scm_current_output_port()) == NULL);
  scm_c_write(port, "(a b) cd", 8);
  CHECK(tape_of(port)->length == 0);
  scm_truncate_file(port, scm_from_int(7));
  CHECK_WRITTEN(port, "input-output: 111");
  scm_seek(port, scm_from_int(0), scm_from_int(SEEK_SET));
  CHECK_WRITTEN(scm_read(port), "(a b)");
  scm_unget_byte('!', port);
  char rest[8] = "";
  CHECK(scm_c_read(port, rest, sizeof rest) == 3 && strcmp(rest, "! c") == 0);
  CHECK(scm_get_byte_or_eof(port) == EOF);

  SCM_SET_CELL_TYPE(port, SCM_CELL_TYPE(port) & ~SCM_WRTNG);
  CHECK(SCM_OPINPORTP(port) && scm_is_false(scm_output_port_p(port)));
  scm_close_port(port);
  scm_close_port(port);
  CHECK(tapes_closed == 1 && SCM_CLOSEDP(port) && SCM_PORTP(port) && !SCM_PORTP(SCM_EOL));
  CHECK_THROWS(write_to_tape, "(make-string 40 #\\x)", "misc-error");

  for (int i = 0; i < port_count; ++i) open_tape("r");
  collect();
  CHECK(tapes_closed > port_count / 2);
}

/* The first read would block, and makes the port's descriptor ready. */
static int pipe_ends[2];

static size_t read_later(SCM port, SCM target, size_t start, size_t count) {
  (void)count;
  if (SCM_STREAM(port) != 0) return read(pipe_ends[0], SCM_BYTEVECTOR_CONTENTS(target) + start, 1);
  SCM_SETSTREAM(port, write(pipe_ends[1], "z", 1));
  return (size_t)-1;
}

static int descriptor_of(SCM port) {
  (void)port;
  return pipe_ends[0];
}

static size_t read_too_much(SCM port, SCM target, size_t start, size_t count) {
  (void)port, (void)target, (void)start;
  return count + 1;
}

static void read_from_liar(SCM unused) {
  (void)unused;
  scm_getc(scm_c_make_port(scm_make_port_type("liar", read_too_much, NULL), SCM_RDNG, 0));
}

void test_port_types(void) {
  tape_type = scm_make_port_type("tape", read_tape, write_tape);
  scm_set_port_seek(tape_type, seek_tape);
  scm_set_port_truncate(tape_type, truncate_tape);
  scm_set_port_close(tape_type, close_tape);
  scm_set_port_print(tape_type, print_tape);
  scm_set_port_needs_close_on_gc(tape_type, 1);
  test_tape();

  CHECK(pipe(pipe_ends) == 0);
  scm_t_port_type* slow = scm_make_port_type("slow", read_later, NULL);
  scm_set_port_read_wait_fd(slow, descriptor_of);
  CHECK(scm_getc(scm_c_make_port(slow, SCM_RDNG, 0)) == 'z');
  CHECK_THROWS(read_from_liar, "#f", "misc-error");
}

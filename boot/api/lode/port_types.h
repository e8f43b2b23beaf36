/* Ports whose bytes come from C functions, and go to them. */
#ifndef LODE_PORT_TYPES_H
#define LODE_PORT_TYPES_H

#include "smobs.h"

LODE_BEGIN_DECLARATIONS

typedef struct scm_t_port_type scm_t_port_type;

/* The bits of a port's mode. */
#define SCM_OPN 0x100U
#define SCM_RDNG 0x200U
#define SCM_WRTNG 0x400U
#define SCM_BUF0 0x800U               /* not buffered */
#define SCM_BUFLINE 0x1000U           /* flushed at each line */
long scm_mode_bits(const char* mode); /* from a mode of open-file, such as "r+0" */

/* Moves at most COUNT bytes, into or out of a bytevector, and returns how many. Reading 0 is the
 * end of input. (size_t)-1 asks to be called again once the port's wait descriptor is ready. */
typedef size_t (*scm_lode_port_transfer)(SCM port, SCM bytevector, size_t start, size_t count);

/* READ or WRITE may be NULL. */
scm_t_port_type* scm_make_port_type(const char* name, scm_lode_port_transfer read,
                                    scm_lode_port_transfer write);
void scm_set_port_close(scm_t_port_type* type, void (*close)(SCM port));
/* Whether a port that is collected while open is closed. It applies to ports made afterwards. */
void scm_set_port_needs_close_on_gc(scm_t_port_type* type, int needs_close);
void scm_set_port_print(scm_t_port_type* type,
                        int (*print)(SCM port, SCM target, scm_print_state* state));
void scm_set_port_input_waiting(scm_t_port_type* type, int (*is_waiting)(SCM port));
void scm_set_port_read_wait_fd(scm_t_port_type* type, int (*descriptor_of)(SCM port));
void scm_set_port_write_wait_fd(scm_t_port_type* type, int (*descriptor_of)(SCM port));
/* WHENCE is as for lseek. */
void scm_set_port_seek(scm_t_port_type* type,
                       scm_t_off (*seek)(SCM port, scm_t_off offset, int whence));
/* Without this, a port that can seek has random access. */
void scm_set_port_random_access_p(scm_t_port_type* type, int (*has_random_access)(SCM port));
void scm_set_port_truncate(scm_t_port_type* type, void (*truncate)(SCM port, scm_t_off length));
/* A port has one size for both of its buffers: the larger of these. */
void scm_set_port_get_natural_buffer_sizes(scm_t_port_type* type,
                                           void (*get_sizes)(SCM port, size_t* read_size,
                                                             size_t* write_size));

/* The port is open. STREAM is for SCM_STREAM, and the collector sees it. */
SCM scm_c_make_port(scm_t_port_type* type, unsigned long mode, scm_t_bits stream);
/* ENCODING and STRATEGY are symbols. */
SCM scm_c_make_port_with_encoding(scm_t_port_type* type, unsigned long mode, SCM encoding,
                                  SCM strategy, scm_t_bits stream);
/* Writes "input: ", "closed: " or the like to TARGET. */
void scm_print_port_mode(SCM port, SCM target);

scm_t_port_type* scm_lode_port_type(SCM value); /* NULL unless scm_c_make_port made it */
scm_t_bits* scm_lode_port_stream(SCM port);
scm_t_bits scm_lode_port_mode(SCM value); /* 0 unless it is a port */
void scm_lode_set_port_mode(SCM port, scm_t_bits mode);

#define SCM_PORT_TYPE(port) scm_lode_port_type(port)
#define SCM_STREAM(port) (*scm_lode_port_stream(port))
#define SCM_SETSTREAM(port, stream) ((void)(SCM_STREAM(port) = (scm_t_bits)(stream)))

#define LODE_HAS_MODE(value, bits) ((scm_lode_port_mode(value) & (bits)) == (bits))
#define SCM_PORTP(value) (scm_lode_port_mode(value) != 0)
#define SCM_OPPORTP(value) LODE_HAS_MODE(value, SCM_OPN)
#define SCM_OPENP(port) SCM_OPPORTP(port)
#define SCM_CLOSEDP(port) (!SCM_OPPORTP(port))
#define SCM_INPUT_PORT_P(value) LODE_HAS_MODE(value, SCM_RDNG)
#define SCM_OUTPUT_PORT_P(value) LODE_HAS_MODE(value, SCM_WRTNG)
#define SCM_OPINPORTP(value) LODE_HAS_MODE(value, SCM_OPN | SCM_RDNG)
#define SCM_OPOUTPORTP(value) LODE_HAS_MODE(value, SCM_OPN | SCM_WRTNG)
#define SCM_FPORTP(value) scm_is_true(scm_file_port_p(value))
#define SCM_OPFPORTP(value) (SCM_FPORTP(value) && SCM_OPPORTP(value))
#define SCM_OPINFPORTP(value) (SCM_FPORTP(value) && SCM_OPINPORTP(value))
#define SCM_OPOUTFPORTP(value) (SCM_FPORTP(value) && SCM_OPOUTPORTP(value))
#define SCM_FPORT_FDES(port) scm_to_int(scm_fileno(port))

/* lode has no cells, so these serve only to read and change a port's mode. */
#define SCM_CELL_TYPE(port) scm_lode_port_mode(port)
#define SCM_SET_CELL_TYPE(port, mode) scm_lode_set_port_mode(port, mode)

LODE_END_DECLARATIONS

#endif

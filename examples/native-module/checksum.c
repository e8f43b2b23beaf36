/* The module (tools checksum), in C. Build it as tools/checksum.so on the load path:
 *
 *   cc -shared -fPIC $(pkg-config --cflags lode) checksum.c -o tools/checksum.so */
#include <lode.h>

/* (adler-32 bytevector [earlier]) */
static SCM adler_32(SCM bytevector, SCM earlier) {
  SCM_ASSERT_TYPE(scm_is_bytevector(bytevector), bytevector, SCM_ARG1, "adler-32", "bytevector");
  const uint32_t start = SCM_UNBNDP(earlier) ? 1 : scm_to_uint32(earlier);
  const uint32_t modulus = 65521;
  const size_t length = SCM_BYTEVECTOR_LENGTH(bytevector);
  uint32_t low = start & 0xffff;
  uint32_t high = start >> 16;
  for (size_t i = 0; i < length; ++i) {
    low = (low + (uint8_t)SCM_BYTEVECTOR_CONTENTS(bytevector)[i]) % modulus;
    high = (high + low) % modulus;
  }
  return scm_from_uint32(high << 16 | low);
}

static void define_exports(void* unused) {
  (void)unused;
  scm_c_define_gsubr("adler-32", 1, 1, 0, adler_32);
  scm_c_export("adler-32", NULL);
}

void scm_init_tools_checksum_module(void) {
  scm_c_define_module("tools checksum", define_exports, NULL);
}

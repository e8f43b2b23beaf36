#include "check.h"

#include <stdlib.h>

static void take_doubles(SCM array) {
  scm_t_array_handle handle;
  scm_array_get_handle(array, &handle);
  scm_array_handle_f64_elements(&handle);
}

static void read_third(SCM array) {
  scm_t_array_handle handle;
  scm_array_get_handle(array, &handle);
  scm_array_handle_ref(&handle, 2);
}

static void test_matrix(void) {
  SCM matrix =
      scm_c_eval_string("(transpose-array (list->typed-array 'f64 2 '((1 2 3) (4 5 6))) 1 0)");
  scm_t_array_handle handle;
  scm_array_get_handle(matrix, &handle);
  const scm_t_array_dim* dimensions = scm_array_handle_dims(&handle);
  CHECK(scm_array_handle_rank(&handle) == 2 && dimensions[0].ubnd == 2 && dimensions[1].inc == 3);
  CHECK(scm_array_handle_uniform_element_size(&handle) == sizeof(double));
  scm_array_handle_f64_writable_elements(
      &handle)[scm_array_handle_pos(&handle, scm_c_read_string("(2 1)"))] = 9;
  scm_array_handle_set(&handle, 0, scm_from_double(0.5));
  scm_array_handle_release(&handle);
  CHECK_WRITTEN(matrix, "#2f64((0.5 4.0) (2.0 5.0) (3.0 9.0))");
  CHECK_THROWS(take_doubles, "#f32(1)", "wrong-type-arg");
  CHECK_THROWS(take_doubles, "'pear", "wrong-type-arg");
  CHECK_THROWS(read_third, "#(a b)", "out-of-range");
}

static void test_vectors(void) {
  SCM reversed =
      scm_c_eval_string("(make-shared-array (vector 'a 'b 'c) (lambda (i) (list (- 2 i))) 3)");
  scm_t_array_handle handle;
  size_t length = 0;
  ptrdiff_t step = 0;
  const SCM* elements = scm_vector_elements(reversed, &handle, &length, &step);
  CHECK(length == 3 && step == -1);
  CHECK_WRITTEN(scm_cons(elements[0], elements[2 * step]), "(c . a)");
  scm_array_handle_release(&handle);

  int32_t* numbers = scm_calloc(2 * sizeof(int32_t));
  SCM taken = scm_take_s32vector(numbers, 2);
  numbers[1] = -5;
  CHECK_WRITTEN(taken, "#s32(0 -5)");
  CHECK(scm_s32vector_elements(taken, &handle, NULL, NULL) == numbers);
  scm_array_handle_release(&handle);
}

static void test_bits(void) {
  SCM bits = scm_c_make_bitvector(3, SCM_BOOL_F);
  scm_t_array_handle handle;
  *scm_bitvector_writable_elements(bits, &handle, NULL, NULL, NULL) = UINT32_MAX - 1;
  scm_array_handle_release(&handle);
  CHECK(scm_is_true(scm_equal_p(bits, scm_c_read_string("#*011"))));
  scm_c_bitvector_clear_bit_x(bits, 1);
  CHECK(scm_c_bitvector_count(bits) == 1 && scm_c_bitvector_bit_is_set(bits, 2));
}

void test_arrays(void) {
  test_matrix();
  test_vectors();
  test_bits();
}

/* A program whose pricing rules are in Scheme. It gives them a module of its own, loads them from
 * the folder that its argument names, and survives their errors:
 *
 *   cc host.c $(pkg-config --cflags --libs lode) -o host && ./host . */
#include <lode.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static SCM stock_of(SCM item) {
  char* name = scm_to_utf8_string(item);
  const int count = strcmp(name, "tea") == 0 ? 120 : 3;
  free(name);
  return scm_from_int(count);
}

static void define_shop(void* unused) {
  (void)unused;
  scm_c_define_gsubr("stock-of", 1, 0, 0, stock_of);
  scm_c_export("stock-of", NULL);
}

static SCM print_price(void* item) {
  SCM price = scm_call_1(scm_c_public_ref("rules", "price"), scm_from_utf8_string(item));
  printf("%s costs %.2f\n", (const char*)item, scm_to_double(price));
  return SCM_UNSPECIFIED;
}

static SCM print_refusal(void* item, SCM key, SCM arguments) {
  (void)key, (void)arguments;
  printf("%s is not for sale\n", (const char*)item);
  return SCM_UNSPECIFIED;
}

static void* run(void* folder) {
  scm_c_define_module("shop", define_shop, NULL);
  SCM load_path = scm_c_lookup("%load-path");
  scm_variable_set_x(load_path,
                     scm_cons(scm_from_utf8_string(folder), scm_variable_ref(load_path)));

  char* items[] = {"tea", "saffron", "moonlight"};
  for (size_t i = 0; i < sizeof items / sizeof *items; ++i)
    scm_internal_catch(scm_from_utf8_symbol("unknown-item"), print_price, items[i], print_refusal,
                       items[i]);
  return folder;
}

int main(int count, char** arguments) {
  /* Any other error is reported, and makes the result NULL. */
  return scm_with_guile(run, count > 1 ? arguments[1] : ".") != NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}

#include "loader/native/header_mark.h"

#include "loader/find/native_finder.h"

#include <dlfcn.h>

#include <algorithm>

namespace lode {
namespace {

// What the lode.h that left no mark declared, less "scm_". This list never changes.
constexpr std::string_view unmarked_api =
    " acons add_feature append apply_0 apply_1 apply_2 assert_foreign_object_type assoc assoc_ref"
    " assq assq_ref boot_guile c_bind_keyword_arguments c_bytevector_contents c_bytevector_length"
    " c_call_with_current_module c_catch c_define c_define_gsubr c_define_module c_eval_string"
    " c_eval_string_in_module c_export c_load_extension c_lookup c_make_bytevector c_make_gsubr"
    " c_make_hash_table c_make_vector c_module_define c_module_lookup c_nvalues c_primitive_load"
    " c_primitive_load_path c_private_lookup c_private_ref c_private_variable c_public_lookup"
    " c_public_ref c_public_variable c_read_string c_register_extension c_resolve_module"
    " c_string_length c_string_ref c_use_module c_value_ref c_values c_vector_length c_vector_ref"
    " c_vector_set_x c_with_continuation_barrier caar cadddr caddr cadr call call_0 call_1 call_2"
    " call_3 call_4 call_5 call_n car catch cdar cddr cdr char_p char_to_integer cons"
    " current_error_port current_input_port current_module current_output_port define difference"
    " display divide dynwind_begin dynwind_end dynwind_free dynwind_unwind_handler eq_p equal_p"
    " eqv_p error eval eval_string eval_string_in_module force_output foreign_object_ref"
    " foreign_object_set_x from_double from_int from_int16 from_int32 from_int64 from_int8"
    " from_latin1_string from_latin1_symbol from_locale_keyword from_locale_string"
    " from_locale_stringn from_locale_symbol from_long from_long_long from_pointer from_short"
    " from_signed_integer from_size_t from_ssize_t from_uint from_uint16 from_uint32 from_uint64"
    " from_uint8 from_ulong from_ulong_long from_unsigned_integer from_ushort from_utf8_keyword"
    " from_utf8_string from_utf8_stringn from_utf8_symbol gc gc_malloc gc_malloc_pointerless"
    " gc_protect_object gc_unprotect_object get_output_string handle_by_message_noexit hash_ref"
    " hash_remove_x hash_set_x hashq_ref hashq_remove_x hashq_set_x ilength init_guile"
    " integer_to_char interaction_environment internal_catch is_bool is_bytevector"
    " is_exact_integer is_integer is_keyword is_number is_pair is_real is_signed_integer is_string"
    " is_symbol is_unsigned_integer is_vector keyword_to_symbol length less_p list_1 list_2 list_3"
    " list_4 list_5 list_n list_p list_ref load_extension lookup make_foreign_object_0"
    " make_foreign_object_1 make_foreign_object_2 make_foreign_object_n make_foreign_object_type"
    " member memq misc_error module_define module_lookup module_variable newline null_p num_eq_p"
    " number_to_string object_to_string open_input_string open_output_string out_of_range"
    " parse_path parse_path_with_ellipsis permanent_object primitive_eval primitive_load"
    " primitive_load_path print_exception procedure_p product program_arguments puts read"
    " remember_upto_here_1 remember_upto_here_2 resolve_module reverse run_finalizers search_path"
    " set_car_x set_cdr_x set_current_error_port set_current_module set_current_output_port"
    " set_program_arguments shell simple_format string_append string_to_number string_to_symbol"
    " sum symbol_to_string sys_search_load_path syserror throw to_bool to_double to_int to_int16"
    " to_int32 to_int64 to_int8 to_locale_string to_locale_stringn to_long to_long_long to_pointer"
    " to_short to_signed_integer to_size_t to_ssize_t to_uint to_uint16 to_uint32 to_uint64"
    " to_uint8 to_ulong to_ulong_long to_unsigned_integer to_ushort to_utf8_string to_utf8_stringn"
    " values variable_ref variable_set_x vector vector_to_list with_guile write wrong_num_args"
    " wrong_type_arg wrong_type_arg_msg ";

// Another library may have functions of its own whose names start with "scm_".
bool is_defined_by_lode(const std::string& symbol) {
  Dl_info found{};
  Dl_info own{};
  return dladdr(dlsym(RTLD_DEFAULT, symbol.c_str()), &found) != 0 &&
         dladdr(unmarked_api.data(), &own) != 0 && found.dli_fbase == own.dli_fbase;
}

bool needs_mark(const std::string& symbol) {
  constexpr std::string_view prefix = "scm_";
  return symbol.starts_with(prefix) &&
         unmarked_api.find(' ' + symbol.substr(prefix.size()) + ' ') == unmarked_api.npos &&
         is_defined_by_lode(symbol);
}

} // namespace

bool lacks_header_mark(const std::string& file) {
  const std::vector<std::string> imports = symbols_imported_by(file);
  const auto is_liblode = [](const std::string& library) {
    return library.starts_with("liblode.so");
  };
  return std::ranges::count(imports, "lode_header_mark") == 0 &&
         std::ranges::any_of(imports, needs_mark) &&
         std::ranges::none_of(libraries_needed_by(file), is_liblode);
}

} // namespace lode

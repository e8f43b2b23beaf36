#pragma once

#include <lode.h>

void judge(int passed, const char* file, int line, const char* expression);
void judge_written(SCM value, const char* expected, const char* file, int line);

#define CHECK(test) judge(!!(test), __FILE__, __LINE__, #test)
/* The value's written form is that text. */
#define CHECK_WRITTEN(value, text) judge_written(value, text, __FILE__, __LINE__)
/* The Scheme text evaluates to what is written so. */
#define CHECK_SCHEME(code, text) CHECK_WRITTEN(scm_c_eval_string(code), text)
/* The function throws to that key when it is called with the value of the Scheme text. */
#define CHECK_THROWS(function, code, key) CHECK_WRITTEN(key_thrown_by(function, code), key)

/* Collects what is unreachable, and runs its finalizers. */
void collect(void);
SCM key_thrown_by(void (*function)(SCM), const char* code);

void test_arrays(void);
void test_calls(void);
void test_conversions(void);
void test_dynamic(void);
void test_errors(void);
void test_loading(const char* folder);
void test_memory(void);
void test_modules(void);
void test_port_types(void);
void test_procedures(void);
void test_shorthands(void);
void test_smobs(void);
void test_threads(void);

// Loading libm takes a twentieth of a short script's time, and most scripts never call it. It has
// no archive that a dynamic program can use, so lode defines its functions to load it at the first
// call. If the compiler should call one that is not here, libm is linked in the usual way.
#include "runtime/ports/port.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace {

using Complex = __complex__ double;

void* open_libm() {
  void* library = dlopen(LIBM_SO, RTLD_LAZY);
  if (library == nullptr)
    std::fprintf(stderr, "lode: cannot load the math library: %s\n", dlerror());
  return library;
}

// The linker needs a free descriptor, and the program may have none. A thread with a copy of the
// table of descriptors can free one at no cost to the others.
void* open_libm_without_descriptor() {
  const auto make_room_and_open = [](void* /*unused*/) {
    if (close_range(0, 0, CLOSE_RANGE_UNSHARE) != 0 && unshare(CLONE_FILES) == 0) close(0);
    return open_libm();
  };
  pthread_attr_t attributes;
  sigset_t all;
  sigfillset(&all);
  pthread_attr_init(&attributes);
  pthread_attr_setsigmask_np(&attributes, &all);
  pthread_attr_setstacksize(&attributes, std::size_t{256} << 10);
  pthread_t opener{};
  void* library = nullptr;
  if (pthread_create(&opener, &attributes, make_room_and_open, nullptr) == 0) {
    pthread_join(opener, &library);
  } else {
    library = open_libm();
  }
  pthread_attr_destroy(&attributes);
  return library;
}

void* libm() {
  static void* library = dlopen(LIBM_SO, RTLD_LAZY);
  if (library == nullptr) library = open_libm_without_descriptor();
  if (library != nullptr) return library;
  static_cast<void>(lode::flush_all_ports());
  std::exit(EXIT_FAILURE);
}

template <class Function> Function* from_libm(const char* name) {
  return reinterpret_cast<Function*>(dlsym(libm(), name));
}

} // namespace

// NOLINTBEGIN(bugprone-macro-parentheses)
#define FORWARD(Result, name, parameters, ...)                                                     \
  extern "C" Result name parameters noexcept {                                                     \
    static auto* const function = from_libm<Result parameters>(#name);                             \
    return function(__VA_ARGS__);                                                                  \
  }
#define REAL(name) FORWARD(double, name, (double x), x)
#define BINARY(name) FORWARD(double, name, (double x, double y), x, y)
#define COMPLEX(name) FORWARD(Complex, name, (Complex z), z)
// NOLINTEND(bugprone-macro-parentheses)

// clang-format off
REAL(sin) REAL(cos) REAL(tan) REAL(asin) REAL(acos) REAL(atan)
REAL(sinh) REAL(cosh) REAL(tanh) REAL(asinh) REAL(acosh) REAL(atanh)
REAL(exp) REAL(log) REAL(log2) REAL(log10) REAL(sqrt) REAL(nearbyint)
BINARY(atan2) BINARY(fmod) BINARY(hypot) BINARY(pow)
COMPLEX(csin) COMPLEX(ccos) COMPLEX(ctan) COMPLEX(catan) COMPLEX(cexp) COMPLEX(csqrt)
COMPLEX(csinh) COMPLEX(ccosh) COMPLEX(ctanh) COMPLEX(casinh) COMPLEX(cacosh) COMPLEX(catanh)
FORWARD(double, cabs, (Complex z), z)
FORWARD(double, frexp, (double x, int* exponent), x, exponent)
FORWARD(double, ldexp, (double x, int exponent), x, exponent)
FORWARD(double, scalbln, (double x, long exponent), x, exponent)
FORWARD(void, sincos, (double x, double* sine, double* cosine), x, sine, cosine)
FORWARD(int, fegetround, (), )
FORWARD(int, fesetround, (int mode), mode)
    // clang-format on

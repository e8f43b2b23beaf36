// Loading libm takes a twentieth of a short script's time, and most scripts never call it. It has
// no archive that a dynamic program can use, so lode defines its functions to load it at the first
// call. If the compiler should call one that is not here, libm is linked in the usual way.
#include <dlfcn.h>
#include <gnu/lib-names.h>

#include <cstdio>
#include <cstdlib>

namespace {

using Complex = __complex__ double;

template <class Function> Function* from_libm(const char* name) {
  static auto* library = dlopen(LIBM_SO, RTLD_LAZY);
  auto* function = library != nullptr ? dlsym(library, name) : nullptr;
  if (function == nullptr) {
    std::fprintf(stderr, "lode: cannot load the math library: %s\n", dlerror());
    std::exit(EXIT_FAILURE);
  }
  return reinterpret_cast<Function*>(function);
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

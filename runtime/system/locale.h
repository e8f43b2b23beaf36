// Locale objects, for (ice-9 i18n). What a locale says comes from the system's files, so no macro
// that asks one is cached.
#pragma once

#include "runtime/primitives/primitive.h"

#include <clocale>

namespace lode {

struct Locale : OpaqueOf<Locale> {
  static constexpr const char* expected = "locale";
  static constexpr OpaqueKind kind{"locale"};

  locale_t handle; // LC_GLOBAL_LOCALE for the one that follows setlocale
  explicit Locale(locale_t handle) : handle(handle) {}
};

using OptionalLocale = std::optional<Locale*>;

// While one of these lives, the C library follows the given locale on this thread.
class InLocale {
public:
  explicit InLocale(OptionalLocale locale)
      : former_(uselocale(locale ? (*locale)->handle : LC_GLOBAL_LOCALE)) {}
  InLocale(const InLocale&) = delete;
  InLocale& operator=(const InLocale&) = delete;
  ~InLocale() { uselocale(former_); }

private:
  locale_t former_;
};

// One of LC_ALL, LC_TIME and the like, as a primitive's parameter.
struct LocaleCategory {
  int number;
  int mask;
};

template <> struct Argument<LocaleCategory> {
  static LocaleCategory from(Value value, std::size_t position);
};

// A character that cannot be decoded becomes a question mark.
String* decode_text(std::string_view bytes, const char* encoding);

} // namespace lode

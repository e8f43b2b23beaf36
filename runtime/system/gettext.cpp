// Translating messages through the C library's catalogues.
#include "runtime/kernel/system_call.h"
#include "runtime/numbers/number.h"
#include "runtime/system/locale.h"
#include "runtime/system/optional_text.h"

#include <langinfo.h>
#include <libintl.h>

namespace lode {
namespace {

int category_number(std::optional<LocaleCategory> category) {
  return category ? category->number : LC_MESSAGES;
}

String* decode_translation(const char* translation, const OptionalText& domain) {
  const char* chosen =
      bind_textdomain_codeset(domain ? domain->c_str() : textdomain(nullptr), nullptr);
  return decode_text(translation, chosen != nullptr ? chosen : nl_langinfo(CODESET));
}

unsigned long plural_count(Value count) {
  if (!is_exact_integer(count)) wrong_type(3, count, "exact integer");
  const auto number = to_uint64(count);
  if (!number) out_of_range(3, count);
  return *number;
}

// Of a call that sets something of DOMAIN to SETTING, or only asks for it.
Value setting_result(const char* result, const SystemText& domain, const OptionalText& setting) {
  if (result != nullptr) return make_string(result);
  if (setting) system_error(domain.text.empty() ? EINVAL : ENOMEM, domain.value);
  return False;
}

constexpr std::array table{
    primitive("gettext", Effect::Unkept,
              "(message domain category) Return the translation of MESSAGE in DOMAIN for "
              "CATEGORY's locale, or else MESSAGE.",
              [](const SystemText& message, const OptionalText& domain,
                 std::optional<LocaleCategory> category) -> Value {
                const char* result =
                    dcgettext(or_null(domain), message.c_str(), category_number(category));
                return result == message.c_str() ? message.value
                                                 : decode_translation(result, domain);
              }),
    primitive("ngettext", Effect::Unkept,
              "(singular plural count domain category) Return the translation of SINGULAR or "
              "PLURAL that suits COUNT, in DOMAIN for "
              "CATEGORY's locale.",
              [](const SystemText& singular, const SystemText& plural, Value count,
                 const OptionalText& domain, std::optional<LocaleCategory> category) -> Value {
                const char* result = dcngettext(or_null(domain), singular.c_str(), plural.c_str(),
                                                plural_count(count), category_number(category));
                if (result == singular.c_str()) return singular.value;
                return result == plural.c_str() ? plural.value : decode_translation(result, domain);
              }),
    primitive("textdomain", Effect::Unkept,
              "(domain) Return gettext's default domain, after making it DOMAIN if that is given.",
              [](const OptionalText& domain) {
                const char* result = textdomain(or_null(domain));
                if (result == nullptr) system_error(errno);
                return make_string(result);
              }),
    primitive("bindtextdomain", Effect::Unkept,
              "(domain folder) Return the folder of DOMAIN's catalogues, after making it FOLDER if "
              "that is given.",
              [](const SystemText& domain, const OptionalText& folder) {
                return setting_result(bindtextdomain(domain.c_str(), or_null(folder)), domain,
                                      folder);
              }),
    primitive("bind-textdomain-codeset", Effect::Unkept,
              "(domain encoding) Return the encoding of DOMAIN's translations or #f, after making "
              "it ENCODING if "
              "that is given.",
              [](const SystemText& domain, const OptionalText& encoding) {
                return setting_result(bind_textdomain_codeset(domain.c_str(), or_null(encoding)),
                                      domain, encoding);
              }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode

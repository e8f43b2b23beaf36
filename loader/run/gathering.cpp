#include "loader/run/gathering.h"

#include "loader/cache/file_io.h"
#include "loader/run/surveys.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

IdentityMap<Symbol*, Load*> gathered; // by the file's absolute name; null until it is opened

Symbol* key_of(std::string_view file) { return intern(absolute_name(file)); }

constexpr std::array table{
    internal("%gather-loads!", Effect::Unkept,
             "From now on, load the modules in FILES from source, and keep those loads alone.",
             [](Value files) {
               gathered.clear();
               for (const Value file : Elements(files))
                 gathered.set(key_of(expect<std::string>(file, 1)), nullptr);
             }),
    internal("%gathered-load", Effect::Unkept,
             "Return the kept load of FILE if it ran to its end, and else #f.",
             [](const std::string& file) {
               Load** load = gathered.find(key_of(file));
               return load != nullptr && *load != nullptr && (*load)->is_finished() ? Value(*load)
                                                                                    : False;
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void offer_for_gathering(Load* load) {
  if (gathered.size() == 0 || load->unit.kind() != UnitKind::Cached) return;
  Load** kept = gathered.find(intern(source_name(load->unit.file().absolute)));
  if (kept == nullptr) return;
  load->unit.pass_over_compiled_files();
  offer_for_survey(load);
  *kept = load;
}

} // namespace lode

#include "loader/run/surveys.h"

#include "runtime/primitives/primitive.h"
#include "runtime/survey/survey.h"

namespace lode {
namespace {

bool are_wanted = false;
bool list_locals = false;

constexpr std::array table{
    internal("%survey-loads!", Effect::Unkept,
             "From now on, survey the loads that are gathered or compiled, and with LOCALS? also "
             "list their local variables.",
             [](bool locals) {
               are_wanted = true;
               list_locals = locals;
             }),
    internal("%load-survey", Effect::Unkept, "Return the survey of LOAD, or #f.",
             [](Load* load) {
               return load->unit.survey != nullptr ? Value(make<SurveyHandle>(load->unit.survey))
                                                   : False;
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void offer_for_survey(Load* load) {
  if (are_wanted) load->unit.survey = make<Survey>(list_locals);
}

} // namespace lode

// Which loads are surveyed, for lode-tools to find mistakes in their files.
#pragma once

#include "loader/run/load.h"

namespace lode {

// For a load that will expand all of its file: gives it a survey, if those have been asked for.
void offer_for_survey(Load* load);

} // namespace lode

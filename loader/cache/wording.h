// How the trace and the errors put what an expansion depends on.
#pragma once

#include "loader/cache/assumptions.h"

#include <string>

namespace lode {

// Each explanation is a sentence that says what has changed.
std::string explain_name(Module* module, Symbol* name, const Variable* variable, Interest interest,
                         Digest expected);
// `subject` is from one of the functions below, or the name of a file or a module.
std::string explain_topic(Topic topic, const std::string& subject);

// `variable` holds it, and may be null.
std::string describe_fluid(const Symbol* variable);
std::string describe_inquiry(Inquiry inquiry, std::string_view subject);
std::string describe_question(std::string_view procedure, Value arguments);

} // namespace lode

// The name that a port on a file reports.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// The name under which a file was opened, in the style of %file-port-name-canonicalization.
// Calls Scheme unless that holds #f.
Value port_name_for(Value file);

} // namespace lode

#pragma once

// The one place that states lode's version; the build reads it from here.
#define LODE_VERSION "0.1.0"

// The release of Guile that lode follows, as (version) gives it.
#define LODE_GUILE_VERSION "3.0.8"

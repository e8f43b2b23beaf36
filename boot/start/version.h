#pragma once

// The one place that states lode's version; the build reads it from here.
#define LODE_VERSION "0.1.0"

/* Makes a GEGL operation from the description of a live filter. */
#pragma once

#include "spec.h"

void furlong_filter_register (const FurlongFilterSpec *spec);

#pragma once

#include "common/things.h"

extern const FurlongThing furlong_cell_things[];

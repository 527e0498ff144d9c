#pragma once

#include "common/things.h"

extern const FurlongThing furlong_route_things[];

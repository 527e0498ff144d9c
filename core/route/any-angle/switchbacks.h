/* Replaces whatever is still too steep in a polyline by small zigzags. */
#pragma once

#include "field/any-angle/travel.h"

/* A stretch that has no room for a zigzag, or would
 * need an absurd number of them, stays as it is.
 */
void furlong_switchbacks_add (const FurlongTravel *travel, GArray *line);

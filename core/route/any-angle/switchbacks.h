/* Replaces whatever is still too steep in a polyline by small zigzags.
 *
 * A stretch gets one hairpin, whose two legs climb at the best slope. If the ground is too uneven
 * for that, the stretch is halved, at a crease between cells if it crosses one, and each half is
 * tried.
 *
 *     to  o-._
 *         :   `-._
 *         :   _.-'o  bend
 *   from  o-'
 */
#pragma once

#include "field/any-angle/travel.h"

/* A stretch that has no room for a zigzag, or would need an absurd number, stays as it is. */
void furlong_switchbacks_add (const FurlongTravel *travel, GArray *line);

/* Finds a first polyline: the way down a wave's sums, from a pixel to a seed.
 *
 * On a slope the cheapest way is not the steepest descent of the sums. So a walker tries strides in
 * all headings, and takes the one with the least regret: its true cost, less the fall of the sum.
 * Where a zigzag is cheapest, two headings are about equally good, and the walker keeps to one
 * until the regret has added up to the price of a turn.
 */
#pragma once

#include "field/any-angle/wave.h"

/* Returns how far the wave must have run for a descent from this pixel, whose own sum is final. */
gdouble furlong_descent_ceiling (const FurlongWave *wave, FurlongPoint start);

/* Fills the empty `line` with vertices about a pixel apart, in the order of travel. It keeps clear
 * of obstacles, but may be too steep in places. Where a zigzag is cheapest, it stays on each leg
 * for as long as that costs next to nothing. The line stays empty if the sums lead nowhere, as when
 * they have overflowed. A stubborn descent makes far fewer hairpins, for a little more cost.
 */
gboolean furlong_descend (const FurlongWave *wave, FurlongPoint start, gboolean is_stubborn,
                          GArray *line, FurlongProgress *progress, GError **error);

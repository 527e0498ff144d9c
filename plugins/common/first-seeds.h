/* Chooses seeds that suit the image, so that pressing OK at once gives something useful. */
#pragma once

#include "common/dialog.h"

/* Points that the user has placed, or else the selection, or else whatever stands out. A picture
 * with no shapes gets `otherwise`.
 */
void furlong_choose_seeds (const FurlongDialog *dialog, const gchar *otherwise);

/* Takes the image's sample points if the config has no points. Returns whether it has any now. */
gboolean furlong_start_points (const FurlongCall *call);

/* Appends the image's sample points, as x and y. */
void furlong_read_sample_points (GimpImage *image, GArray *points);

/* Searches for an image on which the classic two raster scans get a mask's distances wrong. É.
 * Thiel, "On the Validity of the Two Raster Sequences Distance Transform Algorithm", 2022.
 */
#pragma once

#include "field/field.h"

typedef struct
{
  gint         largest_side; /* No image with a longer side is tried. */
  FurlongPoint size;         /* The failing image with the fewest pixels, or 0 × 0 if none fails. */
} FurlongScanTrial;

/* As in Thiel's search, each image has one seed, at (width / 2, height / 2). */
gboolean furlong_try_two_scans (const FurlongMetric *metric, FurlongScanTrial *trial,
                                FurlongProgress *progress, GError **error);

gchar *furlong_scan_trial_describe (const FurlongScanTrial *trial);

/* The last touches of a map: dots on its seeds, and a legend. */
#pragma once

#include "operation/shared/setup.h"

/* Gives the result a legend with the scale, if the task asks for one. Returns it, or NULL. Call
 * this before drawing, so that a rendering can add its key.
 */
FurlongLegend *furlong_setup_start_legend (const FurlongSetup *setup, const FurlongTask *task,
                                           FurlongResult *result);

/* Call this after drawing. It marks the seeds if the task asks for that, and turns a legend with
 * nothing to show into a warning.
 */
gboolean furlong_setup_finish_map (const FurlongSetup *setup, const FurlongTask *task,
                                   FurlongResult *result, GError **error);

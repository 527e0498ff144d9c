/* Chooses the control points that stand for a picture. */
#pragma once

#include "simplify/points.h"

typedef struct
{
  gdouble  epsilon;
  gint     point_budget;
  gboolean use_gradient, refine, compact;
} FurlongSimplifySettings;

FurlongControlPoints *furlong_choose_control_points (const FurlongRaster           *source,
                                                     const FurlongSimplifySettings *settings,
                                                     FurlongProgress *progress, GError **error);

/* The finder is the half of the route picker that runs off the main thread. It finds routes and
   paints the map. */
#pragma once

#include "operation/route/cache.h"
#include "operation/shared/figures.h"
#include "route/profile.h"
#include "ui/screen-image.h"

/* A query is what the picker asks of the finder, beside the task. */
typedef struct
{
  guint        ground;  /* This changes whenever the metric, the heights or the obstacles do. */
  gint         moving;  /* This is the index of the point being dragged, or FURLONG_NONE_MOVING. */
  gboolean     follows; /* Also find the route that goes on to `pointer`. */
  FurlongPoint pointer; /* This lies in the drawable. */
  gboolean is_thorough; /* The pointer rests, so there is time for any-angle legs, the corridor and
                           the detours. */
} FurlongQuery;

typedef struct
{
  /* These replace the ones before, if `has_backdrop` or `has_blockages`. */
  FurlongScreenImage *backdrop, *blockages, *friction;
  gboolean            has_backdrop, has_blockages;

  gboolean     is_stale; /* The task was cancelled, and nothing below counts. */
  FurlongQuery query;
  FurlongUnits units;
  gboolean     has_file;     /* The scale comes from an elevation file. */
  GError      *error;        /* This says why there is no route through the points. */
  gboolean     lacks_points; /* The only reason is that the points are not all set yet. */
  /* It goes as far as the pointer, if it follows and that can be reached. */
  FurlongRoute       *route;
  guint               n_fixed; /* So many of the profile's stations do not depend on the pointer. */
  gboolean            is_rough; /* Some leg goes in 8 directions for now, and not at any angle. */
  gboolean            is_final; /* The route through the points is the one that OK will give. */
  gboolean            has_followed; /* The route goes on to the pointer. */
  FurlongProfile     *profile;
  FurlongScreenImage *area;
} FurlongAnswer;

/* A finder starts zeroed. */
typedef struct
{
  FurlongRouteCache *cache;
  guint              ground;
  gboolean           has_plain_backdrop;
} FurlongFinder;

/* This serves a FurlongWork whose data starts with a FurlongFinder. It always returns a
   FurlongAnswer. */
gpointer furlong_finder_run (FurlongTask *task, gconstpointer query, gpointer finder,
                             GError **error);
void     furlong_answer_free (gpointer answer);

/* The task's ink as its layer will show it, in sRGB. */
FurlongColor furlong_ink_on_screen (const FurlongTask *task);

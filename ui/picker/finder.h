/* The half of the route picker that runs off the main thread: it finds routes and paints the map.
 */
#pragma once

#include "operation/route/cache.h"
#include "operation/shared/figures.h"
#include "route/profile.h"
#include "ui/screen-image.h"

/* What the picker asks of the finder, beside the task. */
typedef struct
{
  guint        ground;     /* changes whenever the metric, the heights or the obstacles do */
  gint         moving;     /* the index of the point being dragged, or FURLONG_NONE_MOVING */
  gboolean     follows;    /* also find the route that goes on to `pointer` */
  FurlongPoint pointer;    /* in the drawable */
  gboolean     wants_area; /* also paint the corridor or the detours, which takes a whole search */
} FurlongQuery;

typedef struct
{
  /* These replace the ones before, if `has_backdrop` or `has_blockages`. */
  FurlongScreenImage *backdrop, *blockages, *friction;
  gboolean            has_backdrop, has_blockages;

  gboolean            is_stale; /* cancelled: nothing below counts */
  FurlongQuery        query;
  FurlongUnits        units;
  gboolean            has_file;     /* The scale comes from an elevation file. */
  GError             *error;        /* why there is no route through the points */
  gboolean            lacks_points; /* and the reason is only that they are not all set yet */
  FurlongRoute       *route;        /* as far as the pointer, if it follows and can be reached */
  guint               n_fixed; /* So many of the profile's stations do not depend on the pointer. */
  gboolean            has_followed; /* The route goes on to the pointer. */
  FurlongProfile     *profile;
  FurlongScreenImage *area;
} FurlongAnswer;

/* Starts zeroed. */
typedef struct
{
  FurlongRouteCache *cache;
  guint              ground;
  gboolean           has_plain_backdrop;
} FurlongFinder;

/* For a FurlongWork whose data starts with a FurlongFinder. It always returns a FurlongAnswer. */
gpointer furlong_finder_run (FurlongTask *task, gconstpointer query, gpointer finder,
                             GError **error);
void     furlong_answer_free (gpointer answer);

/* The task's ink as its layer will show it, in sRGB. */
FurlongColor furlong_ink_on_screen (const FurlongTask *task);

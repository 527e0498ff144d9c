/* plug-in-furlong-route */
#include "common/config.h"
#include "common/first-terrain.h"
#include "common/input.h"
#include "common/plug-in.h"
#include "operation/route/route.h"
#include "route/dialog.h"

/* Two regions need no points, so they do not fall back on whichever path happens to be selected. */
static void
prepare (const FurlongCall *call, FurlongTask *task)
{
  const FurlongStopSettings *stops = &((FurlongRouteTask *) task)->stops;
  g_autoptr (GimpPath)       named = NULL;

  g_object_get (call->config, "path", &named, NULL);
  if (stops->places.points->len == 0
      && (named
          || (!(stops->start_region && stops->end_region)
              && call->run_mode != GIMP_RUN_INTERACTIVE)))
    furlong_read_anchors (furlong_call_path (call, "path"), stops->places.points);
}

/* The route's line is this share of a map's longer side. */
#define ROUTE_WIDTH (1 / 220.0)

static void
start_a_map (const FurlongCall *call, const FurlongRaster *map, gboolean is_first G_GNUC_UNUSED)
{
  g_object_set (call->config, "mark-stops", TRUE, NULL);
  furlong_scale_map_lines (call, map, ROUTE_WIDTH);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-route",
  .menu_label = N_ ("Shortest _Route…"),
  .operation = &furlong_route_operation,
  .prepare = prepare,
  .keeps_drawable_selected = TRUE,
  .start_a_map = start_a_map,
  .fill_dialog = furlong_route_fill_dialog,
};

FURLONG_MAIN (&spec)

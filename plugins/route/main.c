/* plug-in-furlong-route */
#include "common/config.h"
#include "common/input.h"
#include "common/plug-in.h"
#include "operation/route/route.h"
#include "route/dialog.h"
#include "route/things.h"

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

static const FurlongSpec spec = {
  .name = "plug-in-furlong-route",
  .menu_label = N_ ("Shortest _Route…"),
  .operation = &furlong_route_operation,
  .prepare = prepare,
  .things = furlong_route_things,
  .fill_dialog = furlong_route_fill_dialog,
};

FURLONG_MAIN (&spec)

#include "route/things.h"

#include "common/first-heights.h"
#include "operation/route/route.h"
#include "route/maze.h"

/* Shares of the drawable's longer side. */
#define TRAIL_WIDTH (1 / 220.0)
#define ROAD_WIDTH  (1 / 260.0)

static void
set_taste (const FurlongDialog *dialog, const gchar *metric, const gchar *ink, gboolean marks_stops)
{
  g_object_set (dialog->call->config, "metric", metric, "render", "line", "mark-stops", marks_stops,
                NULL);
  furlong_set_ink (dialog, ink);
}

static gboolean
makes_a_hike (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->in_seconds;
}

static void
set_hike_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "hiking", "red", TRUE);
  furlong_scale_lines (dialog, TRAIL_WIDTH, 1);
}

static void
set_hike_facts (const FurlongDialog *dialog)
{
  furlong_start_a_map (dialog, FALSE);
}

static gboolean
makes_roads (const FurlongTask *task)
{
  return furlong_task_metric (task)->id == FURLONG_METRIC_WHEELED;
}

static void
set_road_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "wheeled", "#7b3f12", TRUE);
  furlong_scale_lines (dialog, ROAD_WIDTH, 2);
}

static void
set_road_facts (const FurlongDialog *dialog)
{
  set_hike_facts (dialog);
  g_object_set (dialog->call->config, "network", TRUE, NULL);
}

static gboolean
solves_a_maze (const FurlongTask *task)
{
  return !furlong_task_is_on_surface (task)
         && furlong_task_ground (task)->obstacles.pixels != FURLONG_PIXELS_NONE;
}

static void
set_maze_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "euclidean", "red", FALSE);
}

static gboolean
follows_grays (const FurlongTask *task)
{
  return furlong_task_metric_info (task)->weighs_rises;
}

static void
set_gray_taste (const FurlongDialog *dialog)
{
  set_taste (dialog, "wdtocs", "red", FALSE);
  furlong_scale_lines (dialog, ROAD_WIDTH, 1);
}

static void
set_gray_facts (const FurlongDialog *dialog)
{
  g_object_set (dialog->call->config, "convert-to-rgb", TRUE, NULL);
}

/* clang-format off */
const FurlongThing furlong_route_things[] = {
  { N_ ("Hiking time"), N_ ("The quickest walk over a height map"),
    FURLONG_FOR (HEIGHTS), makes_a_hike, set_hike_taste, set_hike_facts },
  { N_ ("Roads"), N_ ("A network of gentle roads between towns"),
    0, makes_roads, set_road_taste, set_road_facts },
  { N_ ("Maze"), N_ ("The shortest way between walls"),
    FURLONG_FOR (DRAWING) | FURLONG_FOR (SPRITE), solves_a_maze, set_maze_taste, furlong_fit_maze },
  { N_ ("Gray levels"), N_ ("The shortest way over the picture, with its grays as heights"),
    FURLONG_FOR (PHOTO), follows_grays, set_gray_taste, set_gray_facts },
  { 0 },
};
/* clang-format on */

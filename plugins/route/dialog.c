#include "route/dialog.h"

#include "common/config.h"
#include "common/first-seeds.h"
#include "common/input.h"
#include "common/origin.h"
#include "common/sections.h"
#include "operation/route/cache.h"
#include "route/chart.h"
#include "route/figures.h"
#include "route/save-track.h"
#include "ui/points.h"

/* Belongs to the view's worker, which keeps its searches for as long as the ground stays. */
typedef struct
{
  FurlongRouteCache *cache;
  guint              ground;
} Finder;

static void
free_finder (gpointer finder)
{
  furlong_route_cache_free (((Finder *) finder)->cache);
  g_free (finder);
}

static FurlongResult *
find_route (FurlongTask *task, const FurlongRequest *request, gpointer own, GError **error)
{
  Finder *finder = own;

  if (!finder->cache || finder->ground != request->ground)
    {
      furlong_route_cache_free (finder->cache);
      finder->cache = furlong_route_cache_new ((FurlongRouteTask *) task, error);
      finder->ground = request->ground;
    }
  if (!finder->cache)
    return NULL;
  finder->cache->is_hurried = request->is_hurried;
  return furlong_route_cache_run (finder->cache, (FurlongRouteTask *) task, request->moving, error);
}

static const gchar *
ask_for_a_stop (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;
  guint                      count = stops->places.points->len / 2 + (stops->start_region != NULL);

  if (stops->places.points->len % 2 || count + (stops->end_region != NULL) >= 2)
    return NULL;
  if (stops->network)
    return _ ("Click on each town that the roads should join.");
  return count > 0 ? _ ("Now click where the route should end.")
                   : _ ("Click on the map to set the start.");
}

static gboolean
are_in_order (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;

  return !stops->to_nearest && !stops->network;
}

static const FurlongPointRules stop_rules = { .ask = ask_for_a_stop, .are_in_order = are_in_order };

/* The dialog's `own` is the button. */
static void
offer_track (FurlongDialog *dialog)
{
  const FurlongResult *result = furlong_view_result (dialog->view);

  gtk_widget_set_sensitive (dialog->own, result && !result->is_rough && !dialog->view->is_working);
}

static void
set_up_view (FurlongDialog *dialog)
{
  FurlongView *view = dialog->view;

  view->run = find_route;
  view->own = g_new0 (Finder, 1);
  view->free_own = free_finder;
  furlong_view_add_points (view, &stop_rules);
  dialog->summarize = furlong_route_format_figures;
  dialog->shown = offer_track;
  dialog->own = furlong_save_track_button_new (dialog);
  gtk_box_pack_start (GTK_BOX (view->viewport->bar), dialog->own, FALSE, FALSE, 6);
  gtk_container_add (GTK_CONTAINER (view->widget), furlong_route_chart_new (dialog));
}

static void
take_points (GtkButton *button, FurlongView *view)
{
  furlong_view_set_points (view, g_object_get_data (G_OBJECT (button), "furlong-points"));
}

/* Takes the points. With none, there is no button. */
static void
offer_points (GtkWidget *box, FurlongView *view, GArray *points, const gchar *label,
              const gchar *tooltip)
{
  if (points->len == 0)
    {
      g_array_unref (points);
      return;
    }

  GtkWidget *button = gtk_button_new_with_mnemonic (label);

  gtk_widget_set_tooltip_text (button, tooltip);
  g_object_set_data_full (G_OBJECT (button), "furlong-points", points,
                          (GDestroyNotify) g_array_unref);
  g_signal_connect (button, "clicked", G_CALLBACK (take_points), view);
  gtk_box_pack_start (GTK_BOX (box), button, TRUE, TRUE, 0);
}

/* A route's own path has hundreds of anchors, so it gives the stops that it was made from. */
static void
read_stops (const FurlongCall *call, GArray *stops)
{
  GimpPath           *path = furlong_call_path (call, "path");
  g_autoptr (GObject) config = G_OBJECT (gimp_procedure_create_config (call->procedure));
  FurlongCall         trial = *call;

  trial.config = GIMP_PROCEDURE_CONFIG (config);
  if (path && furlong_call_take_stops (&trial, GIMP_ITEM (path)))
    {
      g_autoptr (GArray)   points = furlong_points_get (config, "points");
      g_autoptr (GimpPath) drawn = NULL;

      g_array_append_vals (stops, points->data, points->len);
      g_object_get (config, "path", &drawn, NULL);
      path = stops->len == 0 ? drawn : NULL;
    }
  furlong_read_anchors (path, stops);
}

static void
add_point_sources (FurlongDialog *dialog, GtkWidget *section)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GArray    *anchors = g_array_new (FALSE, FALSE, sizeof (gdouble));
  GArray    *samples = g_array_new (FALSE, FALSE, sizeof (gdouble));

  read_stops (dialog->call, anchors);
  furlong_read_sample_points (dialog->call->image, samples);
  furlong_form_add_widget (dialog->form, section, NULL, box, NULL);
  offer_points (box, dialog->view, anchors, _ ("_From the path"),
                _ ("Go through the anchors of the selected path, or the stops of a route's own"));
  offer_points (box, dialog->view, samples, _ ("From the sample poi_nts"),
                _ ("Go through the image's sample points, in their order"));
}

static gboolean
has_alternatives (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;

  return stops->to_nearest || (stops->places.points->len > 4 && !stops->network);
}

static gboolean
has_towns (const FurlongTask *task)
{
  const FurlongStopSettings *stops = &((const FurlongRouteTask *) task)->stops;

  return stops->network || (stops->places.points->len > 4 && !stops->to_nearest);
}

static gboolean
draws_a_line (const FurlongTask *task)
{
  return task->render == FURLONG_ROUTE_LINE;
}

static gboolean
draws_corridor (const FurlongTask *task)
{
  return task->render == FURLONG_ROUTE_CORRIDOR;
}

void
furlong_route_fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("Route"));

  set_up_view (dialog);
  furlong_form_add_control (form, section, "points", furlong_points_entry_new (form->config), NULL);
  add_point_sources (dialog, section);
  furlong_form_add (form, section, "to-nearest", has_alternatives);
  furlong_form_add (form, section, "network", has_towns);
  furlong_dialog_add_metric (dialog);

  section = furlong_dialog_add_result (dialog);
  furlong_form_add (form, section, "tolerance", draws_corridor);
  furlong_dialog_end_result (dialog, section);

  furlong_dialog_add_obstacles (dialog);

  section = furlong_dialog_add_more (dialog);
  furlong_form_add (form, section, "mark-stops", draws_a_line);
  furlong_form_add (form, section, "create-path", NULL);
  furlong_dialog_add_item (dialog, section, "start-region", _ ("The first point"), NULL);
  furlong_dialog_add_item (dialog, section, "end-region", _ ("The last point"), NULL);
}

#include "ui/view/status.h"

#include "operation/shared/figures.h"
#include "ui/view/digits.h"
#include "ui/view/handles.h"

/* In milliseconds. Quicker work is not worth a flicker. */
#define TICK 250

/* Takes the item, which may be NULL. */
static void
append (GString *line, gchar *item)
{
  if (item)
    g_string_append_printf (line, "%s%s", line->len > 0 ? "  ·  " : "", item);
  g_free (item);
}

static gchar *
spell_place (const FurlongGeoreference *georeference, FurlongPoint pixel)
{
  FurlongPlace place = furlong_georeference_place (georeference, furlong_vertex_at (pixel));

  if (isnan (place.latitude) || isnan (place.longitude))
    return NULL;
  return g_strdup_printf ("%.4f° %s  %.4f° %s", fabs (place.latitude),
                          place.latitude < 0 ? C_ ("south", "S") : C_ ("north", "N"),
                          fabs (place.longitude),
                          place.longitude < 0 ? C_ ("west", "W") : C_ ("east", "E"));
}

static void
describe_ground (const FurlongView *view, FurlongPoint pixel, GString *line)
{
  const FurlongTask  *task = view->task;
  const FurlongSetup *setup = view->backdrop.setup;
  gssize              index = furlong_point_index (pixel, setup->ground.width);
  FurlongHeightScale  scale = furlong_ground_scale (task);
  gdouble             level = 0;

  if (task->georeference && furlong_georeference_has_places (task->georeference))
    append (line, spell_place (task->georeference, pixel));
  furlong_raster_read_levels (setup->levels, pixel.x, pixel.y, 1, &level);

  gdouble height = furlong_height_of_level (&scale, level);

  if (setup->blocked && setup->blocked[index] == FURLONG_WATER)
    append (line, g_strdup (_ ("water")));
  else if ((task->georeference || furlong_task_is_on_surface (task)) && !isnan (height))
    {
      g_autofree gchar *figure = furlong_format_height (furlong_task_units (task), height);

      append (line, g_strdup_printf (furlong_task_metric_info (task)->reads_costs ? _ ("cost %s")
                                                                                  : _ ("height %s"),
                                     figure));
    }
  if (setup->friction && setup->friction[index] != 1 && setup->friction[index] >= 0)
    append (line, g_strdup_printf (_ ("friction × %.3g"), setup->friction[index]));
}

static void
describe_pointer (const FurlongView *view, GString *line)
{
  const FurlongTask *task = view->task;
  FurlongPoint       pixel = view->pointer;
  gdouble            value = furlong_view_value_at (view, pixel);
  gboolean           is_inside = furlong_view_locate (view, &pixel);

  if (!is_inside && isnan (value))
    return;
  append (line, g_strdup_printf (_ ("x %d, y %d"), view->pointer.x, view->pointer.y));
  if (is_inside && view->backdrop.setup)
    describe_ground (view, pixel, line);
  if (!isnan (value))
    append (line, task->operation->describe_value ? task->operation->describe_value (task, value)
                                                  : g_strdup_printf ("%.6g", value));
  if (view->lead && view->lead->result && view->lead->result->summary)
    append (line, g_strdup_printf (_ ("to here about %s"), view->lead->result->summary));
  if (view->hovered_point != FURLONG_NOWHERE && view->moving == FURLONG_NOWHERE)
    {
      g_autofree gchar *fault = furlong_handle_fault (view, view->hovered_point);

      g_string_append_printf (line, "\n%s",
                              fault ? fault : _ ("Drag to move, right-click to delete."));
      if (!fault && furlong_handles_have_wheel (view))
        {
          g_autoptr (GArray) starts = furlong_handles_get_head_starts (view);
          g_autofree gchar  *start =
              furlong_quantity_format (furlong_task_unit (task, FURLONG_UNIT_DISTANCE),
                                       g_array_index (starts, gdouble, view->hovered_point));

          g_string_append_c (line, '\n');
          g_string_append_printf (line, _ ("Head start: %s. Turn the wheel to change it."), start);
        }
    }
}

void
furlong_view_show_pointer (FurlongView *view)
{
  g_autoptr (GString) line = g_string_new (NULL);

  if (view->has_pointer && view->task)
    describe_pointer (view, line);
  gtk_label_set_text (GTK_LABEL (view->readout), line->str);
  gtk_widget_set_visible (view->readout, line->len > 0);
  gtk_widget_queue_draw (view->widget);
}

static gchar *
make_note (FurlongView *view)
{
  gint percent = g_atomic_int_get (&view->percent);

  if (view->is_slow)
    return percent > 0 ? g_strdup_printf (_ ("Working… %d %%"), percent)
                       : g_strdup (_ ("Working…"));
  if (!furlong_view_result (view))
    return NULL;
  if (view->shown->reduction > 1)
    return g_strdup_printf (_ ("Preview at 1/%d resolution. Zoom in for more."),
                            view->shown->reduction);
  return view->shown->holds_numbers ? g_strdup (_ ("The numbers are shown from black to white."))
                                    : NULL;
}

static gboolean
tick (gpointer data)
{
  FurlongView *view = data;

  view->timer = 0;
  view->is_slow = TRUE;
  furlong_view_show_state (view);
  return G_SOURCE_REMOVE;
}

void
furlong_view_show_state (FurlongView *view)
{
  gboolean is_busy = view->is_working || furlong_worker_is_busy (view->backdrop.worker);

  view->is_slow &= is_busy;
  if (!is_busy)
    g_clear_handle_id (&view->timer, g_source_remove);
  else if (!view->timer)
    view->timer = g_timeout_add (TICK, tick, view);

  g_autofree gchar *note = make_note (view);

  gtk_label_set_text (GTK_LABEL (view->note), note);
  g_object_set (view->spinner, "active", is_busy, NULL);
  atk_object_set_name (gtk_widget_get_accessible (view->spinner), is_busy ? _ ("Working") : "");
  if (view->rules)
    {
      gtk_widget_set_sensitive (view->undo_button, view->history->len > 0);
      gtk_widget_set_sensitive (view->clear_button, view->points->len > 0);
    }
  furlong_view_show_pointer (view);
  view->source.changed (view->source.data);
}

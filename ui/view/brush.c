#include "ui/view/brush.h"

#include "support/curves.h"
#include "ui/form.h"
#include "ui/view/compute.h"
#include "ui/view/view.h"

/* In screen pixels. */
#define BRUSH_RADIUS  4
#define ERASER_RADIUS 9
#define SLACK         3 /* A click may move this far. */

#define BRUSH "furlong-brush"

static FurlongBrush *
find_brush (const FurlongView *view)
{
  return g_object_get_data (G_OBJECT (view->widget), BRUSH);
}

static void
announce (FurlongBrush *brush)
{
  gtk_widget_set_sensitive (brush->view->undo_button, brush->history->len > 0);
  gtk_widget_set_sensitive (brush->view->clear_button, brush->marks.runs->len > 0);
  gtk_widget_queue_draw (brush->view->viewport->area);
  brush->changed (brush->data);
  /* A new task cancels the last, so a quick stroke would never show a result. */
  if (brush->view->n_requests > 0 && !(brush->is_down && brush->view->is_working))
    furlong_view_update (brush->view);
}

static void
push_marks (const FurlongBrush *brush, GArray *states)
{
  FurlongMarks copy = furlong_marks_copy (&brush->marks);

  g_array_append_val (states, copy);
}

static void
remember (FurlongBrush *brush)
{
  push_marks (brush, brush->history);
  g_array_set_size (brush->future, 0);
}

void
furlong_brush_set_marks (FurlongBrush *brush, FurlongMarks marks, gboolean are_first)
{
  if (!are_first)
    remember (brush);
  furlong_marks_clear (&brush->marks);
  brush->marks = marks;
  announce (brush);
}

void
furlong_brush_set_color (FurlongBrush *brush, FurlongColor color)
{
  brush->color = color;
  brush->color.channels[FURLONG_ALPHA] = 1;
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (brush->eraser_button), FALSE);
}

static FurlongMarks
last_marks (const GArray *states)
{
  return furlong_marks_copy (&g_array_index (states, FurlongMarks, states->len - 1));
}

static void
undo (FurlongView *view, gboolean is_redo)
{
  FurlongBrush *brush = find_brush (view);
  GArray       *states = is_redo ? brush->future : brush->history;

  if (states->len == 0 || brush->is_down)
    return;

  FurlongMarks marks = last_marks (states);

  g_array_set_size (states, states->len - 1);
  push_marks (brush, is_redo ? brush->history : brush->future);
  furlong_brush_set_marks (brush, marks, TRUE);
}

static void
clear (FurlongBrush *brush)
{
  furlong_brush_set_marks (brush, furlong_marks_empty (), FALSE);
}

static FurlongVertex
to_drawable (const FurlongView *view, gdouble x, gdouble y)
{
  return (FurlongVertex) { x - view->source.source->x - 0.5, y - view->source.source->y - 0.5 };
}

/* With too many colors this gives the eraser's number, so the caller must look. */
static guint32
choose_number (FurlongBrush *brush)
{
  return brush->is_erasing ? 0 : furlong_marks_add_color (&brush->marks, &brush->color);
}

static void
paint_to (FurlongBrush *brush, FurlongVertex place)
{
  gdouble radius = (brush->is_erasing ? ERASER_RADIUS : BRUSH_RADIUS) / brush->view->viewport->zoom;

  furlong_marks_paint (&brush->marks, brush->view->source.source, brush->last, place,
                       MAX (radius, 0.75), choose_number (brush));
  brush->last = place;
  announce (brush);
}

static gboolean
pressed (gdouble x, gdouble y, guint button, gpointer view)
{
  FurlongBrush *brush = find_brush (view);

  brush->is_erasing = button == GDK_BUTTON_SECONDARY
                      || gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (brush->eraser_button));
  if (!brush->is_erasing && !choose_number (brush))
    {
      gtk_widget_error_bell (brush->view->widget);
      return FALSE;
    }
  remember (brush);
  brush->start = brush->last = to_drawable (view, x, y);
  brush->is_down = TRUE;
  brush->has_moved = FALSE;
  paint_to (brush, brush->start);
  return TRUE;
}

static void
moved (gdouble x, gdouble y, gpointer view)
{
  FurlongBrush *brush = find_brush (view);
  FurlongVertex place = to_drawable (view, x, y);

  brush->plain.moved (x, y, view);
  brush->has_moved |=
      furlong_vertex_distance (place, brush->start) * brush->view->viewport->zoom > SLACK;
  if (brush->is_down && brush->has_moved)
    paint_to (brush, place);
}

static void
released (gpointer view)
{
  FurlongBrush *brush = find_brush (view);
  FurlongMarks  before = last_marks (brush->history);

  brush->is_down = FALSE;
  if (!brush->has_moved
      && furlong_marks_recolor (&before, furlong_vertex_pixel (brush->start),
                                choose_number (brush)))
    {
      furlong_brush_set_marks (brush, before, TRUE);
      return;
    }
  furlong_marks_clear (&before);
  announce (brush);
}

/* Adds the runs of one color, or with 0 of all, grown by this many screen pixels. */
static void
trace_runs (const FurlongBrush *brush, cairo_t *cr, guint32 color, gdouble growth)
{
  const FurlongViewport *viewport = brush->view->viewport;
  gdouble                left = brush->view->source.source->x, top = brush->view->source.source->y;
  gint                   height = gtk_widget_get_allocated_height (viewport->area);

  furlong_viewport_to_screen (viewport, &left, &top);
  for (guint i = 0; i < brush->marks.runs->len; i++)
    {
      const FurlongMarkRun *run = furlong_marks_run (&brush->marks, i);
      gdouble x = left + run->start * viewport->zoom, y = top + run->y * viewport->zoom;

      if ((!color || run->color == color) && y > -viewport->zoom && y < height)
        cairo_rectangle (cr, x - growth, y - growth,
                         (run->end - run->start) * viewport->zoom + 2 * growth,
                         viewport->zoom + 2 * growth);
    }
  cairo_fill (cr);
}

/* A mark has the color of what is around it, so it gets a light and a dark rim. */
static void
draw (const FurlongView *view, cairo_t *cr)
{
  const FurlongBrush *brush = find_brush (view);

  cairo_save (cr);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_source_rgb (cr, 0.1, 0.1, 0.1);
  trace_runs (brush, cr, 0, 2);
  cairo_set_source_rgb (cr, 1, 1, 1);
  trace_runs (brush, cr, 0, 1);
  for (guint32 number = 1; number <= brush->marks.colors->len; number++)
    {
      FurlongColor color = furlong_color_to_show (*furlong_marks_color (&brush->marks, number),
                                                  view->source.is_linear);

      cairo_set_source_rgb (cr, color.channels[0], color.channels[1], color.channels[2]);
      trace_runs (brush, cr, number, 0);
    }
  cairo_restore (cr);
}

static gboolean
press_key (FurlongBrush *brush, const GdkEventKey *event)
{
  guint key = gdk_keyval_to_lower (event->keyval);
  guint control =
      gtk_widget_get_modifier_mask (brush->view->widget, GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);

  if (key != GDK_KEY_e || event->state & (control | GDK_MOD1_MASK))
    return GDK_EVENT_PROPAGATE;
  gtk_button_clicked (GTK_BUTTON (brush->eraser_button));
  return GDK_EVENT_STOP;
}

static void
free_brush (gpointer data)
{
  FurlongBrush *brush = data;

  furlong_marks_clear (&brush->marks);
  g_array_unref (brush->history);
  g_array_unref (brush->future);
  g_free (brush);
}

FurlongBrush *
furlong_view_add_brush (FurlongView *view, void (*changed) (gpointer data), gpointer data)
{
  FurlongBrush          *brush = g_new (FurlongBrush, 1);
  FurlongViewportClient *client = &view->viewport->client;

  *brush = (FurlongBrush) {
    view,
    furlong_marks_empty (),
    .changed = changed,
    .data = data,
    .plain = *client,
    .history = g_array_new (FALSE, FALSE, sizeof (FurlongMarks)),
    .future = g_array_new (FALSE, FALSE, sizeof (FurlongMarks)),
    .eraser_button =
        furlong_tool_toggle_new (GIMP_ICON_TOOL_ERASER, _ ("Erase marks (E, or the right button)")),
  };
  g_array_set_clear_func (brush->history, (GDestroyNotify) furlong_marks_clear);
  g_array_set_clear_func (brush->future, (GDestroyNotify) furlong_marks_clear);
  g_object_set_data_full (G_OBJECT (view->widget), BRUSH, brush, free_brush);
  client->pressed = pressed;
  client->moved = moved;
  client->released = released;
  view->draw = draw;
  view->undo = undo;
  view->is_painted_on = TRUE;
  view->undo_button = furlong_tool_button_new (GIMP_ICON_EDIT_UNDO,
                                               _ ("Undo the last change of the marks (Ctrl+Z)"),
                                               G_CALLBACK (furlong_view_undo), view);
  view->clear_button = furlong_tool_button_new (GIMP_ICON_EDIT_DELETE, _ ("Remove all marks"),
                                                G_CALLBACK (clear), brush);
  furlong_viewport_add_tool (view->viewport, view->clear_button);
  furlong_viewport_add_tool (view->viewport, view->undo_button);
  furlong_viewport_add_tool (view->viewport, brush->eraser_button);
  g_signal_connect_swapped (view->viewport->area, "key-press-event", G_CALLBACK (press_key), brush);
  return brush;
}

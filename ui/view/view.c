#include "ui/view/view.h"

#include "ui/form.h"
#include "ui/view/backdrop.h"
#include "ui/view/digits.h"
#include "ui/view/gestures.h"
#include "ui/view/handles.h"
#include "ui/view/status.h"

/* The result's opacity while points are placed. */
#define SEE_THROUGH 0.5

static gboolean
shows_result (const FurlongView *view)
{
  return view->shown && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (view->show_button));
}

static void
draw (cairo_t *cr, gpointer data)
{
  FurlongView *view = data;
  gboolean     is_placing = view->has_pointer && view->points->len > 0;

  furlong_backdrop_draw (view, cr);
  if (!shows_result (view) || !view->shown->result)
    return;

  FurlongStacking stacking = view->shown->result->stacking;

  cairo_set_operator (cr, stacking == FURLONG_STACK_MULTIPLY ? CAIRO_OPERATOR_MULTIPLY
                          : stacking == FURLONG_STACK_SCREEN ? CAIRO_OPERATOR_SCREEN
                                                             : CAIRO_OPERATOR_OVER);
  furlong_screen_image_draw (view->shown->image, cr, view->shown->corner,
                             is_placing ? SEE_THROUGH : 1);
  if (stacking == FURLONG_STACK_UNDER)
    furlong_screen_image_draw (view->backdrop.plain, cr,
                               (FurlongPoint) { view->source.source->x, view->source.source->y },
                               1);
}

static void
draw_marks (cairo_t *cr, gpointer data)
{
  const FurlongView *view = data;

  if (shows_result (view))
    furlong_digits_draw (view, cr);
  if (view->draw)
    view->draw (view, cr);
  furlong_handles_draw (view, cr);
}

static void
looked (gpointer data)
{
  FurlongView *view = data;
  guint        before = view->n_requests;

  furlong_view_refine (view);
  if (view->n_requests != before)
    furlong_view_show_state (view);
}

void
furlong_view_show_digits (FurlongView *view)
{
  const FurlongViewport *viewport = view->viewport;
  FurlongPoint           middle = { viewport->corner.x + (gint) viewport->x,
                                    viewport->corner.y + (gint) viewport->y };

  if (furlong_view_count_points (view) > 0)
    middle = furlong_handle_place (view, 0);
  furlong_viewport_look_at (view->viewport, FURLONG_DIGITS_ZOOM, middle.x + 0.5, middle.y + 0.5);
}

static gboolean
press_key (FurlongView *view, const GdkEventKey *event)
{
  if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK))
    return furlong_view_edit_by_key (view, event);
  if (gdk_keyval_to_lower (event->keyval) == GDK_KEY_h)
    gtk_button_clicked (GTK_BUTTON (view->show_button));
  else if (event->keyval == GDK_KEY_9)
    furlong_view_show_digits (view);
  else
    return furlong_view_edit_by_key (view, event);
  return GDK_EVENT_STOP;
}

void
furlong_view_undo (FurlongView *view)
{
  view->undo (view, FALSE);
}

static gboolean
press_undo_key (GtkWidget *area, const GdkEventKey *event)
{
  FurlongView *view = g_object_get_data (G_OBJECT (area), "furlong-view");
  guint        key = gdk_keyval_to_lower (event->keyval);

  if (!(event->state & gtk_widget_get_modifier_mask (area, GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR))
      || (key != GDK_KEY_z && key != GDK_KEY_y))
    return GDK_EVENT_PROPAGATE;
  view->undo (view, key == GDK_KEY_y || event->state & GDK_SHIFT_MASK);
  return GDK_EVENT_STOP;
}

/* No other control has an Undo, so its keys work wherever the focus is. */
static void
listen_to_window (GtkWidget *area)
{
  g_signal_connect_object (gtk_widget_get_toplevel (area), "key-press-event",
                           G_CALLBACK (press_undo_key), area, G_CONNECT_SWAPPED);
}

static void
destroy (FurlongView *view)
{
  furlong_worker_free (view->worker);
  furlong_backdrop_clear (&view->backdrop);
  g_clear_handle_id (&view->timer, g_source_remove);
  if (view->free_own)
    view->free_own (view->own);
  furlong_outcome_free (view->shown);
  furlong_outcome_free (view->lead);
  furlong_task_free (view->task);
  furlong_raster_unref (view->source.source);
  g_array_unref (view->points);
  g_ptr_array_unref (view->history);
  g_ptr_array_unref (view->future);
  g_free (view);
}

/* The readout lies over the picture, in the colors of a tooltip, and lets the pointer through. */
static void
add_readout (FurlongView *view)
{
  GtkOverlay                *overlay = GTK_OVERLAY (view->viewport->overlay);
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  view->readout = g_object_new (GTK_TYPE_LABEL, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_END,
                                "xalign", 0.0, "wrap", TRUE, "no-show-all", TRUE, NULL);
  gtk_css_provider_load_from_data (
      style, "label { background-color: rgba(0,0,0,0.7); color: white; padding: 2px 6px; }", -1,
      NULL);
  gtk_style_context_add_provider (gtk_widget_get_style_context (view->readout),
                                  GTK_STYLE_PROVIDER (style), GTK_STYLE_PROVIDER_PRIORITY_USER);
  gtk_overlay_add_overlay (overlay, view->readout);
  gtk_overlay_set_overlay_pass_through (overlay, view->readout, TRUE);
}

static void
fill_bar (FurlongView *view)
{
  GtkBox *bar = GTK_BOX (view->viewport->bar);

  view->show_button = furlong_tool_toggle_new (GIMP_ICON_VISIBLE, _ ("Show the result (H)"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (view->show_button), TRUE);
  g_signal_connect_swapped (view->show_button, "toggled", G_CALLBACK (gtk_widget_queue_draw),
                            view->viewport->area);
  view->spinner = gtk_spinner_new ();
  view->note = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "opacity", 0.75, "ellipsize",
                             PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  gtk_box_pack_start (bar, view->show_button, FALSE, FALSE, 0);
  gtk_box_pack_start (bar, view->spinner, FALSE, FALSE, 2);
  gtk_box_pack_start (bar, view->note, TRUE, TRUE, 2);
}

FurlongView *
furlong_view_new (const FurlongViewSource *source)
{
  FurlongView          *view = g_new0 (FurlongView, 1);
  const FurlongRaster  *frame = source->source;
  FurlongViewportClient client = {
    .draw = draw, .draw_marks = draw_marks, .looked = looked, .data = view
  };

  furlong_view_add_gestures (&client);
  view->source = *source;
  furlong_raster_ref (view->source.source);
  view->viewport = furlong_viewport_new (
      (GdkRectangle) { frame->x, frame->y, frame->width, frame->height }, &client);
  view->widget = view->viewport->widget;
  view->worker = furlong_view_worker_new (view);
  view->points = g_array_new (FALSE, FALSE, sizeof (gdouble));
  view->history = g_ptr_array_new_with_free_func ((GDestroyNotify) g_variant_unref);
  view->future = g_ptr_array_new_with_free_func ((GDestroyNotify) g_variant_unref);
  view->undo = furlong_handles_undo;
  view->moving = view->hovered_point = view->hovered_station = FURLONG_NOWHERE;
  furlong_backdrop_init (view);
  add_readout (view);
  fill_bar (view);
  g_signal_connect_swapped (view->viewport->area, "key-press-event", G_CALLBACK (press_key), view);
  g_object_set_data (G_OBJECT (view->viewport->area), "furlong-view", view);
  g_signal_connect (view->viewport->area, "realize", G_CALLBACK (listen_to_window), NULL);
  g_signal_connect_swapped (view->widget, "destroy", G_CALLBACK (destroy), view);
  return view;
}

void
furlong_view_set_points (FurlongView *view, const GArray *points)
{
  furlong_handles_remember (view);
  furlong_handles_write (view, points);
}

void
furlong_view_clear_points (FurlongView *view)
{
  g_autoptr (GArray) none = g_array_new (FALSE, FALSE, sizeof (gdouble));

  furlong_view_set_points (view, none);
}

void
furlong_view_add_points (FurlongView *view, const FurlongPointRules *rules)
{
  view->rules = rules;
  view->undo_button = furlong_tool_button_new (GIMP_ICON_EDIT_UNDO,
                                               _ ("Undo the last change of the points (Ctrl+Z)"),
                                               G_CALLBACK (furlong_view_undo), view);
  view->clear_button = furlong_tool_button_new (GIMP_ICON_EDIT_DELETE, _ ("Remove all points"),
                                                G_CALLBACK (furlong_view_clear_points), view);
  furlong_viewport_add_tool (view->viewport, view->clear_button);
  furlong_viewport_add_tool (view->viewport, view->undo_button);
}

FurlongResult *
furlong_view_take_result (FurlongView *view, FurlongTask **task)
{
  const FurlongResult *result = furlong_view_result (view);

  /* The view shows a scaled result before it is scaled. */
  if (!result || result->is_rough || view->is_working || view->shown->reduction > 1
      || view->window.width > 0 || furlong_task_is_scaled (view->task))
    return NULL;
  *task = g_steal_pointer (&view->task);
  view->hovered_station = FURLONG_NOWHERE;
  return g_steal_pointer (&view->shown->result);
}

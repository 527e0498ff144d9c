#include "ui/cut-rows.h"

/* All positions are in the scrolled window. Whole rows lie between `top` and `bottom`. */
typedef struct
{
  GtkWidget *scroller;
  gint       height, top, bottom;
} Whole;

static gboolean
holds_rows (GtkWidget *widget)
{
  g_autoptr (GList) children =
      GTK_IS_BOX (widget) ? gtk_container_get_children (GTK_CONTAINER (widget)) : NULL;

  /* A row may be only a wrapper round further rows. */
  if (children && !children->next)
    return TRUE;
  return GTK_IS_FRAME (widget) || GTK_IS_EXPANDER (widget)
         || (GTK_IS_BOX (widget)
             && gtk_orientable_get_orientation (GTK_ORIENTABLE (widget))
                    == GTK_ORIENTATION_VERTICAL);
}

static void
leave_out_if_cut (GtkWidget *widget, gpointer data)
{
  Whole *whole = data;
  gint   x = 0, top = 0;

  if (!gtk_widget_get_mapped (widget)
      || !gtk_widget_translate_coordinates (widget, whole->scroller, 0, 0, &x, &top))
    return;

  gint bottom = top + gtk_widget_get_allocated_height (widget);

  if (holds_rows (widget))
    gtk_container_forall (GTK_CONTAINER (widget), leave_out_if_cut, whole);
  else if (top < 0 && bottom > 0)
    whole->top = MAX (whole->top, bottom);
  else if (top < whole->height && bottom > whole->height)
    whole->bottom = MIN (whole->bottom, top);
}

static gboolean
cover (GtkWidget *scroller, cairo_t *cr, GtkWidget *form)
{
  GtkStyleContext *window = gtk_widget_get_style_context (gtk_widget_get_toplevel (scroller));
  gint             width = gtk_widget_get_allocated_width (form),
       height = gtk_widget_get_allocated_height (scroller);
  Whole whole = { scroller, height, 0, height };

  leave_out_if_cut (form, &whole);
  gtk_render_background (window, cr, 0, 0, width, whole.top);
  gtk_render_background (window, cr, 0, whole.bottom, width, height - whole.bottom);
  return GDK_EVENT_PROPAGATE;
}

void
furlong_hide_cut_rows (GtkScrolledWindow *scroller, GtkWidget *form)
{
  g_signal_connect_after (scroller, "draw", G_CALLBACK (cover), form);
  g_signal_connect_object (gtk_scrolled_window_get_vadjustment (scroller), "value-changed",
                           G_CALLBACK (gtk_widget_queue_draw), scroller, G_CONNECT_SWAPPED);
}

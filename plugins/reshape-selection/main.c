/* plug-in-furlong-reshape-selection */
#include "common/dialog.h"
#include "common/plug-in.h"
#include "operation/reshape.h"
#include "ui/metric-editor.h"

static gboolean
was_selected (const FurlongView *view, gdouble x, gdouble y)
{
  const FurlongRaster *selection = view->task->selection;
  gdouble              value = 0;

  furlong_viewport_to_image (view->viewport, &x, &y);
  if (x >= 0 && y >= 0 && x < selection->width && y < selection->height)
    furlong_raster_read_values (selection, (gint) x, (gint) y, 1, &value);
  return value >= 0.5;
}

/* The old edge is dashed like GIMP's own, and one pixel of the screen wide at any zoom. */
static void
draw_old_edge (const FurlongView *view, cairo_t *cr)
{
  gint width = gtk_widget_get_allocated_width (view->viewport->area),
       height = gtk_widget_get_allocated_height (view->viewport->area);
  g_autofree guint8 *above = g_new0 (guint8, (gsize) width);

  for (gint y = 0; view->task && view->task->selection && y < height; y++)
    for (gint x = 0; x < width; x++)
      {
        guint8  here = (guint8) was_selected (view, x + 0.5, y + 0.5);
        gdouble gray = (x + y) % 8 < 4;

        if (x > 0 && y > 0 && (here != above[x] || here != above[x - 1]))
          {
            cairo_set_source_rgb (cr, gray, gray, gray);
            cairo_rectangle (cr, x, y, 1, 1);
            cairo_fill (cr);
          }
        above[x] = here;
      }
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("The selection"));

  dialog->view->draw = draw_old_edge;
  furlong_form_add (form, section, "operation", NULL);
  furlong_form_add (form, section, "distance", NULL);
  furlong_form_add (form, section, "antialias", NULL);
  furlong_form_add (form, section, "edge-lock", NULL);
  furlong_metric_editor_add (form, furlong_form_add_section (form, _ ("Distance")));
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-reshape-selection",
  .menu_label = N_ ("Res_hape…"),
  .menu_path = "<Image>/Select/[Modify]",
  .operation = &furlong_reshape_operation,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)

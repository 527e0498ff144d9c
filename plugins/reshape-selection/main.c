/* plug-in-furlong-reshape-selection */
#include "common/dialog.h"
#include "common/input.h"
#include "common/plug-in.h"
#include "operation/reshape.h"
#include "ui/metric-editor.h"

/* The selection is shown over the image, where a preview would have the selection's own pixels. */
static void
show_image_behind (FurlongDialog *dialog)
{
  GimpImage *image = dialog->call->image;
  GimpLayer *visible = gimp_layer_new_from_visible (image, image, NULL);

  if (!visible)
    return;

  g_autoptr (FurlongRaster) pixels =
      furlong_call_read_drawable (dialog->call, GIMP_DRAWABLE (visible), NULL);
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (visible));

  if (pixels)
    dialog->preview->backdrop = furlong_screen_image_new_backdrop (
        pixels, (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR) != 0);
  g_hash_table_remove (dialog->call->rasters, visible);
  gimp_item_delete (GIMP_ITEM (visible));
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *section = furlong_form_add_section (form, _ ("The selection"));

  furlong_dialog_add_preview (dialog);
  show_image_behind (dialog);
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

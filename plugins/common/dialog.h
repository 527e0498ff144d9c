/* Every dialog has a view on the left, a form on the right, and a status line under the view. */
#pragma once

#include <libgimp/gimpui.h>

#include "common/call.h"
#include "ui/form.h"
#include "ui/preview.h"

struct FurlongDialog
{
  FurlongCall    *call;
  GtkWidget      *window; /* NULL while the dialog is filled. */
  FurlongForm    *form;
  GtkWidget      *view_box; /* For the preview or another view, above the status line. */
  FurlongPreview *preview;
  FurlongRaster  *source; /* NULL if the procedure ignores pixels. */

  /* Called after each change of the settings. May be NULL. */
  void (*changed) (gpointer data);
  gpointer changed_data;

  GtkWidget *status_icon, *status_label;
  guint      pending_refresh;
};

/* Returns FALSE on Cancel, or with an error if the drawable cannot be read. */
gboolean furlong_dialog_run (FurlongCall *call, GError **error);

/* Shows a result's summary, or an error, which also disables OK. */
void furlong_dialog_set_status (FurlongDialog *dialog, const gchar *summary, const GError *error);

/* Does the same for a whole result, which may have a warning. One of the two is NULL. */
void furlong_dialog_show_result (FurlongDialog *dialog, const FurlongResult *result,
                                 const GError *error);

/* Adds the live preview of the procedure's operation. */
void furlong_dialog_add_preview (FurlongDialog *dialog);

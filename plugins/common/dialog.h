/* Every dialog has the view on the left, with a status line under it, and a form on the right. */
#pragma once

#include <libgimp/gimpui.h>

#include "analysis/character.h"
#include "common/call.h"
#include "ui/form.h"
#include "ui/view/view.h"

struct FurlongDialog
{
  FurlongCall     *call;
  FurlongRaster   *source; /* The drawable; without pixels if the procedure ignores them */
  FurlongCharacter character;
  gboolean         is_revisit; /* The settings are those of an earlier run on this drawable. */
  GimpLayer       *earlier;    /* The result that can be replaced, or NULL */
  GError          *notice;     /* What was wrong with its settings, or NULL */

  GtkWidget   *window; /* NULL while the dialog is first filled */
  FurlongForm *form;
  FurlongView *view;
  GtkWidget   *view_box; /* Takes further widgets under the view. */

  /* The spec's `fill_dialog` may set these. */
  void (*adjust) (FurlongTask *task);    /* Changes the view's task. */
  void (*shown) (FurlongDialog *dialog); /* The view's state has changed. */
  gchar *(*summarize) (
      const FurlongDialog *dialog); /* Returns markup in place of the result's summary. */
  gpointer own;

  GtkWidget    *content, *status_icon, *status_label;
  GimpDrawable *next_drawable; /* The user has chosen another layer. */
  GtkWidget    *new_button;    /* Adds a result instead of replacing one. May be NULL. */
  gboolean      keeps_points;  /* While that is pressed for the user */
  guint         pending_refresh;
};

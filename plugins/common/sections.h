/* Parts of the form that several dialogs share. */
#pragma once

#include "common/dialog.h"

/* Also lets the user place points in the view. */
GtkWidget *furlong_dialog_add_seeds (FurlongDialog *dialog);

GtkWidget *furlong_dialog_add_metric (FurlongDialog *dialog);
GtkWidget *furlong_dialog_add_obstacles (FurlongDialog *dialog);

/* Begins the Result section with `render`. */
GtkWidget *furlong_dialog_add_result (FurlongDialog *dialog);

/* Ends it with the line width and colour, where the procedure has them, the offer to convert to
 * RGB, and a note if the result opens as a new image.
 */
void furlong_dialog_end_result (FurlongDialog *dialog, GtkWidget *section);

/* Adds the folded section of rare settings, with tiling where the procedure has it. */
GtkWidget *furlong_dialog_add_more (FurlongDialog *dialog);

/* Adds a choice among the image's layers and channels, or its paths. `none` names the empty
   choice. */
void furlong_dialog_add_item (FurlongDialog *dialog, GtkWidget *section, const gchar *property,
                              const gchar *none, FurlongShowFunc *show);

/* Things to make: the few tasks that a dialog offers in the user's words, and opens with. */
#pragma once

#include "common/dialog.h"

#define FURLONG_FOR(kind) (1u << FURLONG_KIND_##kind)

/* Words are untranslated. */
struct FurlongThing
{
  const gchar *label, *tooltip;
  guint        kinds; /* The pictures on which the dialog opens with it: FURLONG_FOR flags */
  /* Whether the present settings still make this thing. */
  gboolean (*is_made) (const FurlongTask *task);
  /* Both set it up. The taste is left alone if it was last used on the same kind of picture. */
  void (*set_taste) (const FurlongDialog *dialog);
  void (*set_facts) (const FurlongDialog *dialog);
};

/* Gives the config the settings that the dialog opens with on its source. */
void furlong_dialog_start (FurlongDialog *dialog);

/* A row with a button for each of the spec's things. */
GtkWidget *furlong_things_new (FurlongDialog *dialog);

/* Sets `color` from a CSS color. */
void furlong_set_ink (const FurlongDialog *dialog, const gchar *css);

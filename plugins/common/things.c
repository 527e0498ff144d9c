#include "common/things.h"

#include "common/earlier.h"
#include "common/first-heights.h"
#include "common/recall.h"

#define THING "furlong-thing"

void
furlong_set_ink (const FurlongDialog *dialog, const gchar *css)
{
  g_autoptr (GObject) color = G_OBJECT (gegl_color_new (css));

  g_object_set (dialog->call->config, "color", color, NULL);
}

static const FurlongThing *
find_likely (const FurlongDialog *dialog)
{
  const FurlongThing *things = dialog->call->spec->things;

  for (const FurlongThing *thing = things; thing->label; thing++)
    if (thing->kinds & (1u << dialog->character.kind))
      return thing;
  return things;
}

/* A line that suited a map of 4000 pixels would bury one of 400. */
static void
rescale_lines (GObject *config, gdouble ratio)
{
  gdouble width = 0;

  g_object_get (config, "line-width", &width, NULL);
  if (ratio > 2 || ratio < 0.5)
    g_object_set (config, "line-width", CLAMP (round (2 * width * ratio) / 2, 1, 1000), NULL);
}

void
furlong_dialog_start (FurlongDialog *dialog)
{
  const FurlongCall *call = dialog->call;
  GObject           *config = G_OBJECT (call->config);
  gint last_kind = 0, last_side = 0, side = MAX (dialog->source->width, dialog->source->height);

  dialog->is_revisit = furlong_call_recall (call);
  if (!g_object_class_find_property (G_OBJECT_GET_CLASS (config), FURLONG_LAST_KIND))
    return;
  g_object_get (config, FURLONG_LAST_KIND, &last_kind, FURLONG_LAST_SIDE, &last_side, NULL);
  g_object_set (config, FURLONG_LAST_KIND, (gint) dialog->character.kind, FURLONG_LAST_SIDE, side,
                NULL);
  /* Scripts go in steps unless they ask. People expect any angle, until they choose otherwise. */
  if (last_side == 0 && !dialog->is_revisit)
    furlong_call_switch (call, "any-angle", TRUE);
  if (!call->replaces)
    furlong_drop_doubles (call);
  if (dialog->is_revisit || !call->spec->things)
    return;
  if (last_kind != (gint) dialog->character.kind)
    find_likely (dialog)->set_taste (dialog);
  else if (last_kind == FURLONG_KIND_HEIGHTS)
    rescale_lines (config, (gdouble) side / MAX (last_side, 1));
  find_likely (dialog)->set_facts (dialog);
}

/* The points, the layers and the scale are the user's work, and serve the next thing too. */
static void
choose (GtkWidget *button, FurlongDialog *dialog)
{
  const FurlongThing     *thing = g_object_get_data (G_OBJECT (button), THING);
  const FurlongOperation *operation = dialog->call->spec->operation;

  /* Whoever asks for bands does not want to lose the rings. */
  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
    furlong_dialog_start_new_result (dialog);
  for (const gchar *const *name = operation->arguments; *name; name++)
    {
      const FurlongArgument *argument = furlong_operation_find (operation, *name).argument;

      if (argument->scope == FURLONG_FACT && !argument->not_saved)
        gimp_config_reset_property (G_OBJECT (dialog->call->config), *name);
    }
  thing->set_taste (dialog);
  thing->set_facts (dialog);
}

static void
show_choice (const FurlongTask *task, GtkWidget *button, gpointer dialog)
{
  const FurlongThing *thing = g_object_get_data (G_OBJECT (button), THING);

  g_signal_handlers_block_by_func (button, choose, dialog);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), thing->is_made (task));
  g_signal_handlers_unblock_by_func (button, choose, dialog);
}

GtkWidget *
furlong_things_new (FurlongDialog *dialog)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  for (const FurlongThing *thing = dialog->call->spec->things; thing->label; thing++)
    {
      GtkWidget *button = gtk_toggle_button_new_with_label (_ (thing->label));

      gtk_widget_set_tooltip_text (button, _ (thing->tooltip));
      g_object_set_data (G_OBJECT (button), THING, (gpointer) thing);
      g_signal_connect (button, "clicked", G_CALLBACK (choose), dialog);
      furlong_form_watch (dialog->form, show_choice, button, dialog);
      gtk_box_pack_start (GTK_BOX (row), button, TRUE, TRUE, 0);
    }
  return row;
}

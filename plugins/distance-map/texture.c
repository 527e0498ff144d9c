#include "texture.h"

#include <math.h>

#include "common/config.h"
#include "operation/distance-map.h"
#include "operation/shared/margin.h"

/* The preset scales the layer's longer side down to at most this many pixels. */
#define TEXTURE_SIDE 256
/* Its field reaches this far from the edge, in the texture's pixels. */
#define SPREAD 8

static gboolean
takes_margin (const FurlongTask *task)
{
  const FurlongGroundSettings *ground = furlong_task_ground (task);

  return !ground->wrap_x && !ground->wrap_y && !furlong_task_is_on_surface (task);
}

/* It stays in view while it is set, so that it can be cleared. */
static gboolean
shows_margin (const FurlongTask *task)
{
  return ((const FurlongMapTask *) task)->margin > 0 || takes_margin (task);
}

static gboolean
lacks_margin (const FurlongTask *task)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  return map->margin == 0 && !map->border_is_seed && takes_margin (task)
         && furlong_seeds_touch_edge (task);
}

static void
show_proposal (const FurlongTask *task, GtkWidget *proposal, gpointer data G_GNUC_UNUSED)
{
  gtk_widget_set_visible (proposal, lacks_margin (task));
}

/* The margin holds the whole field, if that has an end. */
static void
add_margin (FurlongDialog *dialog)
{
  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);
  const FurlongMapTask   *map = (const FurlongMapTask *) task;
  gdouble pixel = MIN (map->ground.metric.pixel_width, map->ground.metric.pixel_height);
  gdouble reach = map->seeds.max_distance > 0 ? map->seeds.max_distance / pixel
                                              : (gdouble) SPREAD * map->downscale;
  gint    longer = MAX (dialog->source->width, dialog->source->height);

  g_object_set (dialog->call->config, "margin", (gint) ceil (MIN (reach, MAX (longer, SPREAD))),
                NULL);
}

static void
apply_preset (FurlongDialog *dialog)
{
  GObject *config = G_OBJECT (dialog->call->config);
  gint     downscale = 1;

  while (MAX (dialog->source->width, dialog->source->height) > TEXTURE_SIDE * downscale)
    downscale *= 2;
  g_object_set (config, "metric", "euclidean", "pixel-width", 1.0, "pixel-height", 1.0, "algorithm",
                "auto", "render", "normalized", "signed", TRUE, "antialias", TRUE, "border-is-seed",
                FALSE, "max-distance", (gdouble) SPREAD * downscale, "downscale", downscale, NULL);

  g_autoptr (FurlongTask) task = furlong_call_read_settings (dialog->call);

  g_object_set (config, "margin", takes_margin (task) ? SPREAD * downscale : 0, NULL);
}

static GtkWidget *
make_button (const gchar *label, void (*clicked) (FurlongDialog *), FurlongDialog *dialog)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (clicked), dialog);
  return button;
}

static gboolean
is_resized (const FurlongTask *task)
{
  const FurlongMapTask *map = (const FurlongMapTask *) task;

  return map->margin > 0 || map->downscale > 1;
}

static gboolean
suits_a_texture (const FurlongTask *task)
{
  return !furlong_task_is_on_surface (task) || is_resized (task);
}

static void
show_bar (const FurlongTask *task, GtkWidget *bar, gpointer data G_GNUC_UNUSED)
{
  gtk_widget_set_visible (bar, !furlong_task_is_on_surface (task));
}

/* The buttons go under the preview, where they cannot scroll out of view. */
void
furlong_dialog_add_texture (FurlongDialog *dialog, GtkWidget *section)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *fold =
      furlong_form_add_fold (form, section, _ ("Margin and scale"), is_resized, suits_a_texture);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *proposal = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  furlong_form_add (form, fold, "margin", shows_margin);
  furlong_form_add (form, fold, "downscale", NULL);
  gtk_box_pack_start (GTK_BOX (proposal),
                      furlong_hint_new (_ ("The shape touches the layer's edge.")), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (proposal),
                     make_button (_ ("Add a margin"), add_margin, dialog));
  gtk_container_add (GTK_CONTAINER (bar),
                     make_button (_ ("Set up for a game texture"), apply_preset, dialog));
  gtk_box_pack_start (GTK_BOX (bar), proposal, TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (dialog->view_box), bar);
  furlong_form_watch (form, show_bar, bar, NULL);
  furlong_form_watch (form, show_proposal, proposal, NULL);
}

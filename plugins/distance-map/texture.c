#include "texture.h"

#include <math.h>

#include "common/config.h"
#include "common/first-seeds.h"
#include "operation/distance-map.h"
#include "operation/shared/margin.h"

/* A game texture's longer side has at most this many pixels. */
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

  return map->margin == 0 && task->render != FURLONG_MAP_CONTOURS && !map->border_is_seed
         && takes_margin (task) && furlong_seeds_touch_edge (task);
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

void
furlong_measure_in_pixels (const FurlongDialog *dialog)
{
  g_object_set (dialog->call->config, "use-georeference", FALSE, "pixel-width", 1.0, "pixel-height",
                1.0, "height-range", 0.0, "in-meters", FALSE, NULL);
}

void
furlong_size_texture (const FurlongDialog *dialog)
{
  gint downscale = 1;

  while (MAX (dialog->source->width, dialog->source->height) > TEXTURE_SIDE * downscale)
    downscale *= 2;
  furlong_measure_in_pixels (dialog);
  furlong_choose_seeds (dialog, "dark");
  g_object_set (dialog->call->config, "max-distance", (gdouble) SPREAD * downscale, "downscale",
                downscale, "margin", SPREAD * downscale, NULL);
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

/* The proposal goes under the view, where it cannot scroll out of sight. */
void
furlong_dialog_add_texture (FurlongDialog *dialog, GtkWidget *section)
{
  FurlongForm *form = dialog->form;
  GtkWidget   *fold =
      furlong_form_add_fold (form, section, _ ("Margin and scale"), is_resized, suits_a_texture);
  GtkWidget *proposal = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *button = gtk_button_new_with_label (_ ("Add a margin"));

  furlong_form_add (form, fold, "margin", shows_margin);
  furlong_form_add (form, fold, "downscale", NULL);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (add_margin), dialog);
  gtk_box_pack_start (GTK_BOX (proposal),
                      furlong_hint_new (_ ("The shape touches the layer's edge.")), TRUE, TRUE, 0);
  gtk_container_add (GTK_CONTAINER (proposal), button);
  gtk_container_add (GTK_CONTAINER (dialog->view_box), proposal);
  furlong_form_watch (form, show_proposal, proposal, NULL);
}

/* Drives the preview through orders of events that are too quick for a pointer. */
#include "operation/distance-map.h"
#include "ui/preview.h"

static gboolean refuses;
static gint     n_results;

static FurlongTask *
make_task (gpointer data G_GNUC_UNUSED, GError **error)
{
  if (refuses)
    {
      furlong_fail (error, FURLONG_ERROR_ARGUMENT, "These settings are refused.");
      return NULL;
    }

  FurlongMapTask *map = furlong_task_new (&furlong_distance_map_operation);

  map->task.source = furlong_raster_new (1, 1, FURLONG_U8, 1, FALSE, NULL);
  *(guint8 *) map->task.source->data = 0;
  return &map->task;
}

static void
count_result (const FurlongResult *result, const GError *error G_GNUC_UNUSED,
              gpointer data G_GNUC_UNUSED)
{
  n_results += result != NULL;
}

/* The first task finishes, but a refusal drops it before the main loop can deliver its backdrop. */
int
main (int argc, char **argv)
{
  gtk_init (&argc, &argv);

  FurlongPreview *preview =
      furlong_preview_new (&(FurlongPreviewSource) { 1, 1, make_task, count_result, NULL });

  furlong_preview_invalidate (preview);
  g_usleep (G_USEC_PER_SEC / 5);
  refuses = TRUE;
  furlong_preview_invalidate (preview);
  refuses = FALSE;
  furlong_preview_invalidate (preview);
  while (n_results == 0)
    g_main_context_iteration (NULL, TRUE);
  g_print ("backdrop: %s\n", preview->backdrop ? "shown" : "lost");
  return 0;
}

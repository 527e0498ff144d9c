/* This runs inside GIMP, whose crash it would be. Whatever goes wrong, the pixels pass through
 * unchanged and the `error` property says why.
 */
#include "filter.h"

#include <string.h>

#include "formats.h"
#include "properties.h"
#include "support/memory.h"
#include "support/parallel.h"

/* Rows handed to GEGL at a time */
#define STRIP 256

typedef struct
{
  GeglOperationFilter parent;
  GValue             *values; /* Indexed by property id */
} Filter;

typedef struct
{
  GeglOperationFilterClass parent;
  const FurlongFilterSpec *spec;
  guint                    error_id; /* The last property */
  GParamSpec              *error_spec;
} FilterClass;

static gpointer parent_class;

static const FilterClass *
get_class (gpointer object)
{
  return (const FilterClass *) G_OBJECT_GET_CLASS (object);
}

static GValue *
get_values (gpointer object)
{
  return ((Filter *) object)->values;
}

static void
init (GTypeInstance *self, gpointer class)
{
  ((Filter *) self)->values = g_new0 (GValue, ((FilterClass *) class)->error_id + 1);
}

static void
finalize (GObject *object)
{
  for (guint id = 0; id <= get_class (object)->error_id; id++)
    g_value_unset (&get_values (object)[id]);
  g_free (get_values (object));
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  g_value_unset (&get_values (object)[id]);
  g_value_copy (value, g_value_init (&get_values (object)[id], spec->value_type));
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  g_value_copy (&get_values (object)[id], value);
}

typedef struct
{
  GWeakRef operation;
  gchar   *error; /* Empty for none, and NULL to announce the present one again */
} Report;

static gboolean
show_report (gpointer data)
{
  g_autofree Report  *report = data;
  g_autofree gchar   *error = report->error;
  g_autoptr (GObject) operation = g_weak_ref_get (&report->operation);
  GeglNode           *node = operation ? GEGL_OPERATION (operation)->node : NULL;
  GValue *shown = node ? &get_values (operation)[get_class (operation)->error_id] : NULL;

  g_weak_ref_clear (&report->operation);
  if (!shown || (error && g_strcmp0 (error, g_value_get_string (shown)) == 0))
    return G_SOURCE_REMOVE;
  if (error)
    g_value_set_string (shown, error);
  /* GIMP listens on the node. A notification on the operation would empty the cache. */
  g_object_notify_by_pspec (G_OBJECT (node), get_class (operation)->error_spec);
  return G_SOURCE_REMOVE;
}

/* Reports from the main loop, since GIMP answers by changing the graph that is now computing. */
static void
report_later (GeglOperation *operation, const gchar *error)
{
  Report *report = g_new0 (Report, 1);

  g_weak_ref_init (&report->operation, operation);
  report->error = error ? g_utf8_make_valid (error, -1) : NULL;
  g_idle_add_full (G_PRIORITY_HIGH_IDLE, show_report, report, NULL);
}

/* GIMP's dialog starts with its error box in view, and hides it only on hearing of no error. */
static void
attach (GeglOperation *operation)
{
  GEGL_OPERATION_CLASS (parent_class)->attach (operation);
  report_later (operation, NULL);
}

static void
prepare (GeglOperation *operation)
{
  const Babl *stored = furlong_find_stored_format (operation);
  const Babl *input = gegl_operation_get_source_format (operation, "input");
  const Babl *format = furlong_plain_format (
      stored, get_class (operation)->spec->adds_alpha || !input || babl_format_has_alpha (input));

  gegl_operation_set_format (operation, "input", format);
  gegl_operation_set_format (operation, "output", format);
}

static FurlongTask *
make_task (GeglOperation *operation)
{
  const Babl  *format = gegl_operation_get_format (operation, "input");
  const Babl  *plain = format ? format : babl_format ("R'G'B'A float");
  FurlongTask *task = furlong_properties_make_task (
      G_OBJECT (operation), get_class (operation)->spec, furlong_color_format (plain));
  FurlongRaster frame = furlong_describe_format (plain);

  task->canvas =
      (FurlongCanvas) { .type = frame.type,
                        .is_color = frame.n_colors == 3,
                        .is_linear = (babl_get_model_flags (plain) & BABL_MODEL_FLAG_LINEAR) != 0 };
  return task;
}

/* Returns the input's rectangle, or NULL if it is past the limits and will only be passed on. */
static const GeglRectangle *
get_input (GeglOperation *operation)
{
  const GeglRectangle *input = gegl_operation_source_get_bounding_box (operation, "input");

  return input && furlong_check_size (input->width, input->height, NULL) ? input : NULL;
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const GeglRectangle *input = get_input (operation);

  if (!input || gegl_rectangle_is_empty (input) || !get_class (operation)->spec->operation->margin)
    return GEGL_OPERATION_CLASS (parent_class)->get_bounding_box (operation);

  g_autoptr (FurlongTask) task = make_task (operation);
  FurlongRaster           frame = { .width = input->width,
                                    .height = input->height,
                                    .type = task->canvas.type,
                                    .n_colors = task->canvas.is_color ? 3 : 1 };
  /* Merging a filter resizes the layer to this box, which one that is refused must not do. */
  gint margin = furlong_task_check (task, &frame, NULL) ? task->operation->margin (task) : 0;

  return (GeglRectangle) { input->x - margin, input->y - margin, input->width + 2 * margin,
                           input->height + 2 * margin };
}

/* Any pixel can depend on any other, so all are computed at once. */
static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *region)
{
  return get_input (operation) ? get_bounding_box (operation) : *region;
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                           const GeglRectangle *region)
{
  return get_cached_region (operation, region);
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                         const GeglRectangle *region)
{
  const GeglRectangle *input = get_input (operation);

  return input ? *input : *region;
}

/* Returns the input with a transparent margin around it. */
static FurlongRaster *
read_input (GeglBuffer *input, const GeglRectangle *whole, const Babl *format, gint margin,
            GError **error)
{
  FurlongRaster  frame = furlong_describe_format (format);
  FurlongRaster *raster = furlong_raster_new (whole->width + 2 * margin, whole->height + 2 * margin,
                                              frame.type, frame.n_colors, frame.has_alpha, error);

  if (!raster)
    return NULL;

  gsize pixel = (gsize) babl_format_get_bytes_per_pixel (format),
        row = pixel * (gsize) raster->width;

  raster->x = whole->x - margin;
  raster->y = whole->y - margin;
  if (margin > 0)
    memset (raster->data, 0, row * (gsize) raster->height);
  gegl_buffer_get (input, whole, 1, format, (gchar *) raster->data + (gsize) margin * (row + pixel),
                   (gint) row, GEGL_ABYSS_NONE);
  return raster;
}

/* Goes from the bottom up, and frees each strip that GEGL has taken, so that the picture is never
 * in memory twice.
 */
static void
hand_over (FurlongRaster *picture, const Babl *format, GeglBuffer *output)
{
  gsize row = (gsize) babl_format_get_bytes_per_pixel (format) * (gsize) picture->width;

  while (picture->height > 0)
    {
      gint top = (picture->height - 1) / STRIP * STRIP;

      gegl_buffer_set (
          output,
          GEGL_RECTANGLE (picture->x, picture->y + top, picture->width, picture->height - top), 0,
          format, (gchar *) picture->data + (gsize) top * row, GEGL_AUTO_ROWSTRIDE);
      picture->height = top;
      picture->data = g_realloc (picture->data, (gsize) top * row);
    }
}

static FurlongResult *
run (GeglOperation *operation, GeglBuffer *input, const GeglRectangle *whole, GError **error)
{
  g_autoptr (FurlongTask) task = make_task (operation);
  const Babl             *format = gegl_operation_get_format (operation, "input");
  FurlongRaster           frame = furlong_describe_format (format);
  gboolean                is_copy = task->operation->source == FURLONG_SOURCE_COPY;
  gint                    threads = 0;

  frame.width = whole->width;
  frame.height = whole->height;
  if (!furlong_task_check (task, &frame, error))
    return NULL;
  task->source =
      read_input (input, whole, format,
                  is_copy && task->operation->margin ? task->operation->margin (task) : 0, error);
  if (!task->source)
    return NULL;
  g_object_get (gegl_config (), "threads", &threads, NULL);
  furlong_set_threads (threads);
  return furlong_task_run (task, error);
}

static gboolean
process (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output,
         const GeglRectangle *region, gint level G_GNUC_UNUSED)
{
  const GeglRectangle      *whole = gegl_operation_source_get_bounding_box (operation, "input");
  g_autoptr (GError)        error = NULL;
  g_autoptr (FurlongResult) result = whole ? run (operation, input, whole, &error) : NULL;
  FurlongRaster            *picture = result ? result->picture : NULL;

  if (picture)
    hand_over (
        picture,
        furlong_plain_format (gegl_operation_get_format (operation, "output"), picture->has_alpha),
        output);
  else
    gegl_buffer_copy (input, region, GEGL_ABYSS_NONE, output, region);
  if (error)
    g_message ("%s", error->message); /* For scripts, which have no dialog */
  report_later (operation, error ? error->message : "");
  return TRUE;
}

static void
class_init (gpointer data, gpointer class_data)
{
  FilterClass *class = data;
  const FurlongFilterSpec *spec = class_data;
  GObjectClass            *object_class = G_OBJECT_CLASS (class);
  GeglOperationClass      *operation_class = GEGL_OPERATION_CLASS (class);
  g_autofree gchar        *menu = g_strconcat ("<Image>/Filters/", C_ ("menu", "Distance"), NULL);
  const gchar             *title = _ (spec->title ? spec->title : spec->operation->title);
  const gchar             *help = _ (spec->help ? spec->help : spec->operation->blurb);

  parent_class = g_type_class_peek_parent (class);
  class->spec = spec;
  object_class->finalize = finalize;
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  class->error_id = furlong_properties_install (object_class, spec);
  class->error_spec = g_param_spec_string ("error", _ ("The layer is unchanged"), NULL, "",
                                           G_PARAM_READWRITE | G_PARAM_CONSTRUCT);
  gegl_param_spec_set_property_key (class->error_spec, "error", "true");
  g_object_class_install_property (object_class, class->error_id, class->error_spec);

  operation_class->threaded = FALSE; /* The core has its own threads. */
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_cached_region = get_cached_region;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  class->parent.process = process;
  gegl_operation_class_set_keys (operation_class, "name", spec->name, "title", title, "description",
                                 help, "categories", "map", "gimp:menu-path", menu,
                                 "gimp:menu-label", _ (spec->menu_label), NULL);
}

/* With one copy installed for the system and one for the user, the first to load serves. */
void
furlong_filter_register (const FurlongFilterSpec *spec)
{
  const GTypeInfo info = {
    .class_size = sizeof (FilterClass),
    .class_init = class_init,
    .class_data = spec,
    .instance_size = sizeof (Filter),
    .instance_init = init,
  };

  if (!g_type_from_name (spec->type_name))
    g_type_register_static (GEGL_TYPE_OPERATION_FILTER, spec->type_name, &info, 0);
}

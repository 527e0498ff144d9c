/* This runs inside GIMP, whose crash it would be. Whatever goes wrong, the pixels pass through
 * unchanged and the `error` property says why.
 */
#include "filter.h"

#include "formats.h"
#include "properties.h"
#include "report.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "survey.h"

/* Rows handed to GEGL at a time */
#define STRIP 256

typedef struct
{
  GeglOperationFilter parent;
  GValue             *values; /* Indexed by property id */

  GMutex        lock;    /* For `changed`: GEGL tells of a change on the thread that made it. */
  GeglRectangle changed; /* What has changed in the input since the last look */
  gboolean      has_new_settings;

  FurlongInput  input; /* As of the last look */
  FurlongSurvey survey;
  gboolean      is_judged;
  GError       *refusal;
} Filter;

typedef struct
{
  GeglOperationFilterClass parent;
  const FurlongFilterSpec *spec;
  guint                    first_report_id; /* The reports are the last properties. */
} FilterClass;

static gpointer parent_class;

static const FilterClass *
get_class (gpointer object)
{
  return (const FilterClass *) G_OBJECT_GET_CLASS (object);
}

static guint
count_values (const FilterClass *class)
{
  return class->first_report_id + FURLONG_N_REPORTS;
}

static void
init (GTypeInstance *instance, gpointer class)
{
  Filter *self = (Filter *) instance;

  self->values = g_new0 (GValue, count_values (class));
  g_mutex_init (&self->lock);
}

static void
finalize (GObject *object)
{
  Filter *self = (Filter *) object;

  for (guint id = 0; id < count_values (get_class (self)); id++)
    g_value_unset (&self->values[id]);
  g_free (self->values);
  g_mutex_clear (&self->lock);
  g_clear_error (&self->refusal);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Filter *self = (Filter *) object;

  g_value_unset (&self->values[id]);
  g_value_copy (value, g_value_init (&self->values[id], spec->value_type));
  self->has_new_settings |= id < get_class (self)->first_report_id;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  g_value_copy (&((Filter *) object)->values[id], value);
}

static void
report (Filter *self, FurlongReport kind, const gchar *text)
{
  furlong_report_later (GEGL_OPERATION (self), kind,
                        &self->values[get_class (self)->first_report_id + kind], text);
}

/* GIMP's dialog starts with the reports' boxes in view, and hides each on hearing that it is empty.
 */
static void
attach (GeglOperation *operation)
{
  GEGL_OPERATION_CLASS (parent_class)->attach (operation);
  for (FurlongReport kind = 0; kind < FURLONG_N_REPORTS; kind++)
    report ((Filter *) operation, kind, NULL);
}

static FurlongInput
describe_input (GeglOperation *operation)
{
  const GeglRectangle *bounds = gegl_operation_source_get_bounding_box (operation, "input");
  const Babl          *given = gegl_operation_get_source_format (operation, "input");
  gboolean             has_alpha =
      get_class (operation)->spec->adds_alpha || !given || babl_format_has_alpha (given);

  return (FurlongInput) {
    gegl_operation_get_source_node (operation, "input"), bounds ? *bounds : (GeglRectangle) { 0 },
    furlong_plain_format (furlong_find_stored_format (operation), has_alpha)
  };
}

static void
prepare (GeglOperation *operation)
{
  const Babl *format = describe_input (operation).format;

  gegl_operation_set_format (operation, "input", format);
  gegl_operation_set_format (operation, "output", format);
}

static FurlongTask *
make_task (Filter *self, const FurlongInput *input)
{
  FurlongTask  *task = furlong_properties_make_task (G_OBJECT (self), get_class (self)->spec,
                                                     furlong_color_format (input->format));
  FurlongRaster frame = furlong_describe_format (input->format);

  task->canvas =
      (FurlongCanvas) { .type = frame.type,
                        .is_color = frame.n_colors == 3,
                        .is_linear =
                            (babl_get_model_flags (input->format) & BABL_MODEL_FLAG_LINEAR) != 0 };
  return task;
}

static gboolean
is_within_limits (const FurlongInput *input)
{
  return furlong_check_size (input->bounds.width, input->bounds.height, NULL);
}

/* Every filter's operation has these two arguments. */
static gboolean *
find_wrap (FurlongTask *task, const gchar *name)
{
  return G_STRUCT_MEMBER_P (task, furlong_operation_find (task->operation, name).offset);
}

/* Returns the rectangle of the filter's picture. */
static GeglRectangle
find_bounds (FurlongTask *task, const FurlongInput *input)
{
  gint margin = task->operation->margin ? task->operation->margin (task) : 0;

  return furlong_rectangle_grow (input->bounds, *find_wrap (task, "wrap-x") ? 0 : margin,
                                 *find_wrap (task, "wrap-y") ? 0 : margin);
}

/* Takes in what has changed since the last look. */
static void
catch_up (Filter *self)
{
  FurlongInput input = describe_input (GEGL_OPERATION (self));

  g_mutex_lock (&self->lock);

  GeglRectangle changed = self->changed;

  self->changed = (GeglRectangle) { 0 };
  g_mutex_unlock (&self->lock);
  if (self->has_new_settings || input.node != self->input.node || input.format != self->input.format
      || !gegl_rectangle_equal (&input.bounds, &self->input.bounds))
    {
      self->survey = (FurlongSurvey) { 0 };
      changed = input.bounds;
    }
  else if (gegl_rectangle_is_empty (&changed))
    return;
  if (is_within_limits (&input))
    furlong_survey_note_change (&self->survey, changed);
  self->input = input;
  self->has_new_settings = self->is_judged = FALSE;
  g_clear_error (&self->refusal);
}

static gboolean
check_settings (const FurlongTask *task, const FurlongInput *input, GError **error)
{
  FurlongRaster frame = furlong_input_frame (input, input->bounds);

  return furlong_task_check (task, &frame, error);
}

/* Decides, once after each change, whether the filter can work on its input. */
static gboolean
judge (Filter *self, FurlongTask *task)
{
  if (!self->is_judged && check_settings (task, &self->input, &self->refusal))
    furlong_survey_check (&self->survey, &self->input, get_class (self)->spec, task,
                          &self->refusal);
  self->is_judged = TRUE;
  return !self->refusal;
}

/* Merging a filter resizes the layer to this box, which one that is refused must not do. A group
 * cannot be judged here, but neither can a filter be merged into it.
 */
static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  Filter *self = (Filter *) operation;

  catch_up (self);
  if (!is_within_limits (&self->input))
    return self->input.bounds;

  g_autoptr (FurlongTask) task = make_task (self, &self->input);
  GeglRectangle           bounds = find_bounds (task, &self->input);

  return gegl_rectangle_equal (&bounds, &self->input.bounds)
                 || (furlong_input_is_stored (&self->input)
                         ? judge (self, task)
                         : check_settings (task, &self->input, NULL))
             ? bounds
             : self->input.bounds;
}

/* Any pixel can depend on any other, so all are computed at once. */
static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *region)
{
  return is_within_limits (&((Filter *) operation)->input) ? get_bounding_box (operation) : *region;
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                           const GeglRectangle *region)
{
  Filter      *self = (Filter *) operation;
  FurlongInput input = describe_input (operation);

  if (!is_within_limits (&input))
    return *region;

  g_autoptr (FurlongTask) task = make_task (self, &input);
  GeglRectangle           changed = furlong_rectangle_clip (*region, input.bounds);

  g_mutex_lock (&self->lock);
  gegl_rectangle_bounding_box (&self->changed, &self->changed, &changed);
  g_mutex_unlock (&self->lock);
  return find_bounds (task, &input);
}

static GeglRectangle
get_required_for_output (GeglOperation *operation G_GNUC_UNUSED, const gchar *pad G_GNUC_UNUSED,
                         const GeglRectangle *region)
{
  return *region;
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

static gboolean
draw (Filter *self, FurlongTask *task, GeglBuffer *output, GError **error)
{
  gint threads = 0;

  g_object_get (gegl_config (), "threads", &threads, NULL);
  furlong_set_threads (threads);
  task->source = furlong_input_read (&self->input, find_bounds (task, &self->input), error);

  g_autoptr (FurlongResult) result = task->source ? furlong_task_run (task, error) : NULL;

  if (result)
    hand_over (result->picture,
               furlong_plain_format (self->input.format, result->picture->has_alpha), output);
  return result != NULL;
}

static const gchar *
find_hint (Filter *self, const FurlongTask *task)
{
  const FurlongFilterSpec *spec = get_class (self)->spec;
  const gchar *hint = spec->hint_if_opaque && !self->refusal ? spec->hint_if_opaque (task) : NULL;

  return hint && furlong_survey_is_opaque (&self->survey, &self->input) ? hint : "";
}

static gboolean
process (GeglOperation *operation, GeglBuffer *input, GeglBuffer *output,
         const GeglRectangle *region, gint level G_GNUC_UNUSED)
{
  Filter *self = (Filter *) operation;

  catch_up (self);

  g_autoptr (FurlongTask) task = make_task (self, &self->input);

  if (!judge (self, task) || !draw (self, task, output, &self->refusal))
    gegl_buffer_copy (input, region, GEGL_ABYSS_NONE, output, region);
  report (self, FURLONG_REPORT_ERROR, self->refusal ? self->refusal->message : "");
  report (self, FURLONG_REPORT_HINT, find_hint (self, task));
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
  class->first_report_id = furlong_properties_install (object_class, spec);
  furlong_reports_install (object_class, class->first_report_id);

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
  if (spec->adds_alpha)
    gegl_operation_class_set_key (operation_class, "needs-alpha", "true");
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

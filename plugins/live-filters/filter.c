/* This runs inside GIMP, whose crash it would be. Whatever goes wrong, the pixels pass through
 * unchanged and the `error` property says why.
 *
 * GEGL's cache would draw a whole request again if any of it is stale, so the filter keeps its own
 * picture. It also reads the input by itself, a piece at a time.
 */
#include "filter.h"

#include "formats.h"
#include "picture.h"
#include "properties.h"
#include "report.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "survey.h"

typedef struct
{
  GeglOperationFilter parent;
  GValue             *values; /* Indexed by property id */

  gchar *reported[FURLONG_N_REPORTS];

  GMutex          lock;    /* For `changed`: GEGL tells of a change on the thread that made it. */
  cairo_region_t *changed; /* What has changed in the input since the last look */
  gboolean        has_new_settings;

  FurlongInput    input; /* As of the last look */
  FurlongSurvey   survey;
  gboolean        is_judged;
  GError         *refusal;
  FurlongPicture *picture;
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
  self->changed = cairo_region_create ();
  g_mutex_init (&self->lock);
}

static void
finalize (GObject *object)
{
  Filter *self = (Filter *) object;

  for (guint id = 0; id < count_values (get_class (self)); id++)
    g_value_unset (&self->values[id]);
  g_free (self->values);
  for (FurlongReport kind = 0; kind < FURLONG_N_REPORTS; kind++)
    g_free (self->reported[kind]);
  g_mutex_clear (&self->lock);
  cairo_region_destroy (self->changed);
  g_clear_pointer (&self->picture, furlong_picture_free);
  g_clear_error (&self->refusal);
  G_OBJECT_CLASS (parent_class)->finalize (object);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Filter *self = (Filter *) object;

  g_value_unset (&self->values[id]);
  g_value_copy (value, g_value_init (&self->values[id], spec->value_type));
  if (id < get_class (self)->first_report_id)
    self->has_new_settings = TRUE;
  else
    g_clear_pointer (&self->reported[id - get_class (self)->first_report_id], g_free);
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec G_GNUC_UNUSED)
{
  g_value_copy (&((Filter *) object)->values[id], value);
}

static void
report (Filter *self, FurlongReport kind, const gchar *text)
{
  if (text && g_strcmp0 (text, self->reported[kind]) == 0)
    return;
  g_free (self->reported[kind]);
  self->reported[kind] = g_strdup (text);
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

static void
note_changes (Filter *self, const cairo_region_t *changed)
{
  for (gint i = 0; i < cairo_region_num_rectangles (changed); i++)
    {
      cairo_rectangle_int_t each;

      cairo_region_get_rectangle (changed, i, &each);
      furlong_survey_note_change (&self->survey, furlong_from_cairo (each));
      if (self->picture)
        furlong_picture_note_change (self->picture, furlong_from_cairo (each));
    }
}

/* Takes in what has changed since the last look. */
static void
catch_up (Filter *self)
{
  FurlongInput input = describe_input (GEGL_OPERATION (self));
  gboolean     is_new = input.node != self->input.node || input.format != self->input.format
                    || !gegl_rectangle_equal (&input.bounds, &self->input.bounds);

  if (is_new)
    self->survey = (FurlongSurvey) { 0 };
  if (is_new && is_within_limits (&input))
    furlong_survey_note_change (&self->survey, input.bounds);
  if (self->has_new_settings && is_within_limits (&input))
    furlong_survey_note_settings (&self->survey, input.bounds);
  if (is_new || self->has_new_settings)
    g_clear_pointer (&self->picture, furlong_picture_free);
  g_mutex_lock (&self->lock);
  if (is_new || self->has_new_settings || !cairo_region_is_empty (self->changed))
    {
      note_changes (self, self->changed);
      cairo_region_subtract (self->changed, self->changed);
      self->is_judged = FALSE;
      g_clear_error (&self->refusal);
    }
  g_mutex_unlock (&self->lock);
  self->input = input;
  self->has_new_settings = FALSE;
}

/* Decides, once after each change, whether the filter can work on its input. */
static gboolean
judge (Filter *self, FurlongTask *task)
{
  const FurlongFilterSpec *spec = get_class (self)->spec;

  if (!self->is_judged && furlong_layout_check (spec, task, &self->input, &self->refusal))
    furlong_survey_check (&self->survey, &self->input, spec, task, &self->refusal);
  self->is_judged = TRUE;
  return !self->refusal;
}

/* Merging a filter resizes the layer to this box, which one that is refused must not do. A group's
 * pixels cannot be judged here, but neither can a filter be merged into them.
 */
static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  Filter                  *self = (Filter *) operation;
  const FurlongFilterSpec *spec = get_class (self)->spec;
  const FurlongInput      *input = &self->input;

  catch_up (self);
  if (!is_within_limits (input))
    return input->bounds;

  g_autoptr (FurlongTask) task = make_task (self, input);
  GeglRectangle           bounds = furlong_layout (spec, task, input).bounds;

  if (gegl_rectangle_equal (&bounds, &input->bounds))
    return bounds;
  if (furlong_input_is_stored (input))
    return judge (self, task) ? bounds : input->bounds;
  return furlong_layout_check (spec, task, input, NULL) ? bounds : input->bounds;
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *pad G_GNUC_UNUSED,
                           const GeglRectangle *region)
{
  Filter       *self = (Filter *) operation;
  FurlongInput  input = describe_input (operation);
  GeglRectangle area = furlong_rectangle_clip (*region, input.bounds);

  if (!is_within_limits (&input) || gegl_rectangle_is_empty (&area))
    return *region;

  g_autoptr (FurlongTask) task = make_task (self, &input);
  FurlongLayout           layout = furlong_layout (get_class (self)->spec, task, &input);
  cairo_rectangle_int_t   changed = furlong_to_cairo (area);

  g_mutex_lock (&self->lock);
  cairo_region_union_rectangle (self->changed, &changed);
  g_mutex_unlock (&self->lock);
  /* Any change may end a refusal. */
  return self->refusal ? layout.bounds : furlong_layout_spread (&layout, area);
}

/* GEGL need only supply what is passed through after a refusal. */
static GeglRectangle
get_required_for_output (GeglOperation *operation G_GNUC_UNUSED, const gchar *pad G_GNUC_UNUSED,
                         const GeglRectangle *region)
{
  return *region;
}

static gboolean
draw (Filter *self, FurlongTask *task, GeglRectangle region)
{
  const FurlongFilterSpec *spec = get_class (self)->spec;
  gint                     threads = 0;

  g_object_get (gegl_config (), "threads", &threads, NULL);
  furlong_set_threads (threads);
  if (!self->picture)
    self->picture = furlong_picture_new (spec, task, &self->input);
  return furlong_picture_update (self->picture, spec, task, &self->input, region, &self->refusal);
}

/* After a refusal, what has been drawn elsewhere is wrong too. */
static void
withdraw (Filter *self)
{
  GeglRectangle bounds = self->picture->layout.bounds;

  g_clear_pointer (&self->picture, furlong_picture_free);
  gegl_operation_invalidate (GEGL_OPERATION (self), &bounds, FALSE);
}

static const gchar *
find_hint (Filter *self, const FurlongTask *task)
{
  const FurlongFilterSpec *spec = get_class (self)->spec;
  const gchar *hint = spec->hint_if_opaque && !self->refusal ? spec->hint_if_opaque (task) : NULL;

  return hint && furlong_survey_is_opaque (&self->survey, &self->input) ? hint : "";
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context, const gchar *pad,
         const GeglRectangle *region, gint level G_GNUC_UNUSED)
{
  Filter *self = (Filter *) operation;

  catch_up (self);

  g_autoptr (FurlongTask) task = make_task (self, &self->input);

  if (!(judge (self, task) && draw (self, task, *region)) && self->picture)
    withdraw (self);
  gegl_operation_context_set_object (context, pad,
                                     self->picture
                                         ? G_OBJECT (self->picture->buffer)
                                         : gegl_operation_context_get_object (context, "input"));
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

  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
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

#include "operation/line-art.h"

#include "flats/sheet.h"
#include "render/cells.h"
#include "render/slices.h"
#include "support/memory.h"

/* The basins, their depths and the flats' numbers are kept. The skeleton needs the most. */
#define BYTES_PER_PIXEL         9
#define PASSING_BYTES_PER_PIXEL 9

#define IN(kind, member) FURLONG_MEMBER (kind, FurlongLineArtTask, member)

static void
clear_draft (gpointer draft)
{
  *(FurlongDraft *) draft = (FurlongDraft) { FALSE, furlong_marks_empty () };
}

/* clang-format off */
static const FurlongChoice kinds[] = {
  { "auto",   FURLONG_LINES_AUTO,   N_ ("Automatic"),     NULL },
  { "dark",   FURLONG_LINES_DARK,   N_ ("Dark pixels"),   NULL },
  { "light",  FURLONG_LINES_LIGHT,  N_ ("Light pixels"),  NULL },
  { "opaque", FURLONG_LINES_OPAQUE, N_ ("Opaque pixels"), NULL },
  { 0 },
};

/* No arguments: they are declared so that a task frees and compares them. */
static const FurlongArgument draft_members[] = {
  { "has-draft", FURLONG_MEMBER (BOOLEAN, FurlongDraft, is_used), .label = NULL },
  { "draft-runs", FURLONG_MEMBER (NUMBERS, FurlongDraft, marks.runs), .label = NULL },
  { "draft-colors", FURLONG_MEMBER (NUMBERS, FurlongDraft, marks.colors), .label = NULL },
  { 0 },
};

static const FurlongArgument declarations[] = {
  FURLONG_GROUP (FurlongLineArtTask, ink, furlong_ink_arguments),
  { "draft", IN (GROUP, draft), .members = draft_members, .set_defaults = clear_draft },
  { "marks-drawable", IN (DRAWABLE, marks), N_ ("_Marks from"),
    N_ ("A layer with dots and strokes of color on transparency"), .not_saved = TRUE,
    .scope = FURLONG_FACT },
  { "lines", IN (CHOICE, lines), N_ ("L_ines are"), N_ ("Which pixels are ink"), .choices = kinds,
    .scope = FURLONG_FACT },
  { "threshold", IN (DOUBLE, threshold), N_ ("_Threshold"),
    N_ ("Divides ink from paper. 0 finds it from the drawing"), .greatest = 1,
    .default_label = N_ ("Automatic"), .scope = FURLONG_FACT },
  { "gap", IN (DOUBLE, rules.gap), N_ ("Close _gaps up to"),
    N_ ("The widest gap in a line that still counts as closed, in pixels"), .greatest = 1000,
    .initial = 16, .scope = FURLONG_FACT, .unit = FURLONG_UNIT_PIXEL },
  { "least-area", IN (INT, rules.least_area), N_ ("Least _area (px)"),
    N_ ("With no marks, an area of fewer pixels joins a neighbor"),
    .greatest = FURLONG_MAX_PIXELS, .initial = 20, .scope = FURLONG_FACT },
  { "clear-outside", IN (BOOLEAN, rules.clears_outside), N_ ("Leave the _background clear"),
    .help = N_ ("Areas that touch the layer's edge and hold no mark stay transparent") },
  { "split-layers", IN (BOOLEAN, splits_layers), N_ ("One la_yer for each color"),
    .help = N_ ("The result is a group with a layer for each color of the marks") },
  { 0 },
};

static const gchar *const arguments[] = {
  "convert-to-rgb", "marks-drawable", "lines", "threshold", "gap", "least-area", "clear-outside",
  "render", "split-layers", NULL,
};

static const FurlongOutput outputs[] = {
  FURLONG_LAYER_OUTPUT,
  { "count", FURLONG_OUTPUT (INT, FurlongLineArtResult, count), N_ ("Count"),
    N_ ("The number of areas, or with marks, of colors"), .greatest = G_MAXINT },
  { 0 },
};
/* clang-format on */

struct FurlongLineArtCache
{
  FurlongBasins *basins;
  FurlongRaster *source;
  gint           lines;
  gdouble        threshold, gap;
};

/* What the renderings draw from. */
typedef struct
{
  const FurlongCanvas *canvas;
  const FurlongCells  *cells;
  const FurlongColor  *colors;
} Sheet;

static FurlongRaster *
draw_colors (gconstpointer data, GError **error)
{
  const Sheet *sheet = data;

  return furlong_render_cell_colors (sheet->canvas, sheet->cells, sheet->colors, NULL, error);
}

static FurlongRaster *
draw_labels (gconstpointer data, GError **error)
{
  const Sheet *sheet = data;

  return furlong_render_labels (sheet->canvas, sheet->cells, error);
}

/* clang-format off */
static const FurlongRendering renderings[] = {
  [FURLONG_LINE_ART_COLORS] = { "colors", N_ ("Flat colors"), FURLONG_CONTENT_COLORS,
    draw_colors, N_ ("Flat colors"), 0 },
  [FURLONG_LINE_ART_LABELS] = { "labels", N_ ("Area numbers"), FURLONG_CONTENT_NUMBERS,
    draw_labels, N_ ("Area numbers"), 0 },
  { 0 },
};
/* clang-format on */

FurlongLineArtCache *
furlong_line_art_cache_new (void)
{
  return g_new0 (FurlongLineArtCache, 1);
}

static void
empty_cache (FurlongLineArtCache *cache)
{
  g_clear_pointer (&cache->basins, furlong_basins_free);
  g_clear_pointer (&cache->source, furlong_raster_unref);
}

void
furlong_line_art_cache_free (FurlongLineArtCache *cache)
{
  empty_cache (cache);
  g_free (cache);
}

static const FurlongBasins *
find_basins (FurlongTask *task, FurlongLineArtCache *cache, GError **error)
{
  const FurlongLineArtTask *settings = (const FurlongLineArtTask *) task;

  if (cache->basins && cache->source == task->source && cache->lines == settings->lines
      && cache->threshold == settings->threshold && cache->gap == settings->rules.gap)
    return cache->basins;
  empty_cache (cache);

  g_autoptr (FurlongDrawing) drawing = furlong_drawing_new (
      task->source, task->is_linear, (FurlongLines) settings->lines, settings->threshold, error);

  *cache = (FurlongLineArtCache) {
    drawing ? furlong_basins_new (drawing, settings->rules.gap, &task->progress, error) : NULL,
    furlong_raster_ref (task->source), settings->lines, settings->threshold, settings->rules.gap
  };
  return cache->basins;
}

static gboolean
split (const Sheet *sheet, FurlongResult *result, GError **error)
{
  g_autoptr (GPtrArray) pictures =
      furlong_render_each_cell (sheet->canvas, sheet->cells, sheet->colors, error);

  if (!pictures)
    return FALSE;
  result->name = g_strdup (_ (renderings[FURLONG_LINE_ART_COLORS].layer_name));
  result->slices = furlong_slices_new ();
  for (guint i = 0; i < pictures->len; i++)
    furlong_slices_add (result->slices,
                        furlong_color_name (&sheet->colors[i + 1], sheet->canvas->is_linear),
                        furlong_raster_ref (pictures->pdata[i]));
  return TRUE;
}

static gboolean
draw (FurlongTask *task, const FurlongFlats *flats, FurlongResult *result, GError **error)
{
  FurlongCanvas canvas = furlong_task_canvas (task, task->source);
  FurlongBox    box =
      task->window.width > 0 ? task->window : (FurlongBox) { 0, 0, canvas.width, canvas.height };
  gint                      step = task->reduction;
  g_autoptr (FurlongRaster) selection = task->selection && step > 1
                                            ? furlong_raster_reduce (task->selection, step, NULL)
                                            : furlong_raster_ref (task->selection);

  canvas.selection = selection;
  canvas.x = (canvas.x + box.x) / step;
  canvas.y = (canvas.y + box.y) / step;
  canvas.width = (box.width + step - 1) / step;
  canvas.height = (box.height + step - 1) / step;

  g_autoptr (FurlongCells) cells =
      furlong_flats_lay_out (flats, (FurlongPoint) { box.x + step / 2, box.y + step / 2 }, step,
                             canvas.width, canvas.height, error);
  Sheet    sheet = { &canvas, cells, flats->colors };
  gboolean splits = ((const FurlongLineArtTask *) task)->splits_layers && flats->claims
                    && task->render == FURLONG_LINE_ART_COLORS;

  /* A preview's result may be the one that OK delivers. */
  if (!cells || (splits && step == 1 && task->window.width == 0 && !split (&sheet, result, error)))
    return FALSE;
  return (splits && !task->is_preview) || furlong_task_draw (task, &sheet, result, error);
}

static void
describe (const FurlongLineArtTask *settings, const FurlongFlats *flats, FurlongResult *result)
{
  const FurlongBasins *basins = flats->basins;

  ((FurlongLineArtResult *) result)->count = (gint) flats->count;
  result->summary =
      g_strdup_printf (flats->claims ? _ ("Colors: %u") : _ ("Areas: %u"), flats->count);
  result->stacking = settings->task.render == FURLONG_LINE_ART_LABELS ? FURLONG_STACK_AS_ASKED
                     : basins->is_on_transparency                     ? FURLONG_STACK_UNDER
                     : basins->lines == FURLONG_LINES_LIGHT           ? FURLONG_STACK_SCREEN
                                                                      : FURLONG_STACK_MULTIPLY;
  if (flats->is_outside_marked)
    furlong_result_warn (result, _ ("A mark lies in the background, or is open to it, so that is "
                                    "not left clear. Remove the mark, or close wider gaps."));
  if (!basins->has_ink)
    furlong_result_warn (result, _ ("No lines were found. Select the layer with the drawing, or "
                                    "change the threshold."));
  if (settings->marks && !settings->draft.is_used && !flats->claims)
    furlong_result_warn (result, _ ("The layer of marks has no paint over the drawing, so each "
                                    "area gets a color of its own."));
}

static gboolean
run_with (FurlongTask *task, FurlongLineArtCache *cache, FurlongResult *result, GError **error)
{
  const FurlongLineArtTask *settings = (const FurlongLineArtTask *) task;
  g_auto (FurlongMarks)     marks = settings->draft.is_used
                                        ? furlong_marks_copy (&settings->draft.marks)
                                        : furlong_marks_empty ();

  if (settings->marks && !settings->draft.is_used
      && !furlong_marks_read (&marks, settings->marks, task->source, error))
    return FALSE;

  const FurlongBasins     *basins = find_basins (task, cache, error);
  g_autoptr (FurlongFlats) flats =
      basins ? furlong_flats_new (basins, &marks, settings->rules, &task->canvas, error) : NULL;

  if (!flats)
    return FALSE;
  describe (settings, flats, result);
  return draw (task, flats, result, error);
}

FurlongResult *
furlong_line_art_run (FurlongTask *task, FurlongLineArtCache *cache, GError **error)
{
  g_autoptr (FurlongResult) result = furlong_task_new_result (task);

  return run_with (task, cache, result, error) ? g_steal_pointer (&result) : NULL;
}

static gboolean
run (FurlongTask *task, FurlongResult *result, GError **error)
{
  g_autoptr (FurlongLineArtCache) cache = furlong_line_art_cache_new ();

  return run_with (task, cache, result, error);
}

static gboolean
check (const FurlongTask *task, const FurlongRaster *frame, GError **error)
{
  return furlong_task_check_memory (
      task, frame, BYTES_PER_PIXEL,
      PASSING_BYTES_PER_PIXEL * (frame->width + 2.0) * (frame->height + 2.0), error);
}

/* Only the last step is reduced, so a preview has the very colors of the result. */
static gdouble
preview_pixels (const FurlongTask *task G_GNUC_UNUSED)
{
  return 7e5;
}

const FurlongOperation furlong_line_art_operation = {
  .title = N_ ("Color Line Art"),
  .blurb = N_ ("Fill a line drawing with flat colors, from a few dabs or with none"),
  .help = N_ ("Spreads each mark of color to the lines around it, and closes their gaps. With no "
              "marks, every area gets a color of its own. The result is a new layer."),
  .task_size = sizeof (FurlongLineArtTask),
  .declarations = declarations,
  .arguments = arguments,
  .renderings = renderings,
  .result_size = sizeof (FurlongLineArtResult),
  .outputs = outputs,
  .draws_windows = TRUE,
  .converts_indexed = TRUE,
  .check = check,
  .preview_pixels = preview_pixels,
  .run = run,
};

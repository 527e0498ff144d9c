#include "draft.h"

#include "common/input.h"
#include "common/marks.h"
#include "common/origin.h"
#include "common/output.h"
#include "common/replace.h"
#include "common/sections.h"
#include "operation/line-art.h"
#include "swatches.h"
#include "ui/view/backdrop.h"

#define DRAFT "furlong-draft"
/* The parasite of a layer of marks that a dialog has made. No other is ever painted over. */
#define OWN_LAYER "furlong-color-marks"

/* The config keeps it, since it outlives the dialog. */
typedef struct
{
  FurlongMarks   marks;
  GArray        *loaded;      /* The runs as they came from the layer */
  gboolean       is_readable; /* Else the task reads the layer too, and says what is wrong. */
  FurlongDialog *dialog;
  FurlongBrush  *brush;
  GtkWidget     *used;
} Draft;

static Draft *
find_draft (const FurlongCall *call)
{
  return g_object_get_data (G_OBJECT (call->config), DRAFT);
}

static gboolean
is_edited (const Draft *draft)
{
  return draft && draft->marks.runs != draft->loaded;
}

static void
free_draft (gpointer data)
{
  Draft *draft = data;

  furlong_marks_clear (&draft->marks);
  g_clear_pointer (&draft->loaded, g_array_unref);
  g_free (draft);
}

static void
follow_brush (gpointer data)
{
  Draft *draft = data;

  furlong_marks_clear (&draft->marks);
  draft->marks = furlong_marks_copy (&draft->brush->marks);
  furlong_swatches_update (draft->used, draft->brush);
}

/* libgimp keeps every item alive. */
static GimpDrawable *
chosen_layer (const FurlongCall *call)
{
  g_autoptr (GimpDrawable) layer = NULL;

  g_object_get (call->config, "marks-drawable", &layer, NULL);
  return layer && gimp_item_is_valid (GIMP_ITEM (layer)) ? layer : NULL;
}

static gboolean
read_marks (const FurlongCall *call, GimpDrawable *layer, const FurlongRaster *frame,
            FurlongMarks *marks)
{
  g_autoptr (FurlongRaster) paint = furlong_call_read_drawable (call, layer, NULL);

  return paint && furlong_marks_read (marks, paint, frame ? frame : paint, NULL);
}

static void
load (GtkWidget *used)
{
  Draft       *draft = g_object_get_data (G_OBJECT (used), DRAFT);
  FurlongCall *call = draft->dialog->call;
  gboolean     is_first = !draft->loaded;

  if (!is_first && chosen_layer (call) == call->redrawn)
    return;

  FurlongMarks marks = furlong_marks_empty ();

  call->redrawn = chosen_layer (call);
  draft->is_readable =
      !call->redrawn || read_marks (call, call->redrawn, draft->dialog->source, &marks);
  g_clear_pointer (&draft->loaded, g_array_unref);
  draft->loaded = g_array_ref (marks.runs);
  furlong_backdrop_forget_layers (&draft->dialog->view->backdrop);
  furlong_brush_set_marks (draft->brush, marks, is_first);
}

void
furlong_draft_add (FurlongDialog *dialog, GtkWidget *section)
{
  const FurlongCall *call = dialog->call;
  Draft             *draft = g_new0 (Draft, 1);

  g_object_set_data_full (G_OBJECT (call->config), DRAFT, draft, free_draft);
  if (call->painted)
    g_object_set (call->config, "marks-drawable", call->painted, NULL);
  draft->dialog = dialog;
  draft->brush = furlong_view_add_brush (dialog->view, follow_brush, draft);
  draft->used = furlong_swatches_add (dialog, section, draft->brush);
  g_object_set_data (G_OBJECT (draft->used), DRAFT, draft);
  load (draft->used);
  furlong_dialog_add_item (dialog, section, "marks-drawable", _ ("This dialog"), NULL);
  g_signal_connect_object (call->config, "notify::marks-drawable", G_CALLBACK (load), draft->used,
                           G_CONNECT_SWAPPED);
}

void
furlong_draft_hand_over (const FurlongCall *call, FurlongTask *task)
{
  const Draft  *draft = find_draft (call);
  FurlongDraft *own = &((FurlongLineArtTask *) task)->draft;

  if (!draft || !(draft->is_readable || is_edited (draft)))
    return;
  furlong_marks_clear (&own->marks);
  *own = (FurlongDraft) { TRUE, furlong_marks_copy (&draft->marks) };
}

static GimpLayer *
find_own_layer (const FurlongCall *call)
{
  GimpItem          *item = GIMP_ITEM (chosen_layer (call));
  g_autoptr (GBytes) sign = item ? furlong_item_get_data (item, OWN_LAYER) : NULL;

  return sign && furlong_image_holds (call->image, GIMP_LAYER (item))
                 && furlong_check_unlocked (item, NULL)
             ? GIMP_LAYER (item)
             : NULL;
}

static GimpLayer *
add_layer (const FurlongCall *call, const FurlongRaster *paint)
{
  GimpLayer *layer = furlong_layer_new (call->image, _ ("Color marks"), paint);

  if (!layer || !gimp_item_set_visible (GIMP_ITEM (layer), FALSE)
      || !gimp_image_insert_layer (call->image, layer, NULL, 0))
    return NULL;
  furlong_item_set_data (GIMP_ITEM (layer), OWN_LAYER, "1", 1);
  return layer;
}

gboolean
furlong_draft_keep (const FurlongCall *call, const FurlongTask *task)
{
  const Draft *draft = find_draft (call);

  /* The image is indexed, and the user would not have it converted. */
  if (!is_edited (draft) || furlong_call_needs_new_image (call, task))
    return TRUE;

  GimpLayer                *layer = find_own_layer (call);
  FurlongCanvas             canvas = furlong_task_canvas ((FurlongTask *) task, task->source);
  g_autoptr (FurlongRaster) paint = NULL;

  /* The user's own marks have been overtaken, and would only be in the way. */
  if (!layer && GIMP_IS_LAYER (chosen_layer (call)) && chosen_layer (call) != call->drawable)
    gimp_item_set_visible (GIMP_ITEM (chosen_layer (call)), FALSE);
  if (draft->marks.runs->len == 0)
    {
      g_object_set (call->config, "marks-drawable", NULL, NULL);
      return !layer || gimp_image_remove_layer (call->image, layer);
    }
  if (!(paint = furlong_marks_draw (&draft->marks, &canvas, NULL))
      || (layer ? !furlong_layer_refill (layer, paint) : !(layer = add_layer (call, paint))))
    return FALSE;
  g_object_set (call->config, "marks-drawable", layer, NULL);
  return TRUE;
}

/* Paint on transparency that is mostly colorful, or a new layer with none yet */
static gboolean
looks_like_marks (const FurlongCall *call, GimpDrawable *layer)
{
  g_autoptr (GBytes)    sign = furlong_item_get_data (GIMP_ITEM (layer), OWN_LAYER);
  g_auto (FurlongMarks) marks = furlong_marks_empty ();
  gdouble               n_pixels = 0, n_colorful = 0;

  if (sign)
    return TRUE;
  if (!gimp_drawable_has_alpha (layer) || !read_marks (call, layer, NULL, &marks))
    return FALSE;
  for (guint i = 0; i < marks.runs->len; i++)
    {
      const FurlongMarkRun *run = furlong_marks_run (&marks, i);
      const gdouble        *color = furlong_marks_color (&marks, run->color)->channels;
      gdouble               chroma =
          MAX (MAX (color[0], color[1]), color[2]) - MIN (MIN (color[0], color[1]), color[2]);

      n_pixels += run->end - run->start;
      n_colorful += chroma > 0.15 ? run->end - run->start : 0;
    }
  return n_colorful >= n_pixels / 2
         && n_pixels < 0.5 * gimp_drawable_get_width (layer) * gimp_drawable_get_height (layer);
}

static gboolean
has_lines (const FurlongCall *call, GimpDrawable *layer)
{
  g_autoptr (FurlongRaster)  pixels = furlong_call_read_drawable (call, layer, NULL);
  g_autoptr (FurlongDrawing) drawing =
      pixels ? furlong_drawing_new (pixels, FALSE, FURLONG_LINES_AUTO, 0, NULL) : NULL;

  for (gssize i = 0; drawing && i < (gssize) drawing->width * drawing->height; i++)
    if (drawing->levels[i])
      return TRUE;
  return FALSE;
}

GimpDrawable *
furlong_find_drawing (const FurlongCall *call)
{
  g_autoptr (GPtrArray) items = furlong_image_list_drawables (call->image);

  if (items->len < 2 || !GIMP_IS_LAYER (call->drawable) || !looks_like_marks (call, call->drawable))
    return call->drawable;
  for (guint i = 0; i < items->len; i++)
    if (furlong_call_find_result (call, items->pdata[i]) && furlong_item_source (items->pdata[i]))
      return furlong_item_source (items->pdata[i]);
  for (guint i = 0; i < items->len; i++)
    if (items->pdata[i] != call->drawable && GIMP_IS_LAYER (items->pdata[i])
        && !GIMP_IS_GROUP_LAYER (items->pdata[i]) && gimp_item_get_visible (items->pdata[i])
        && !looks_like_marks (call, items->pdata[i]) && has_lines (call, items->pdata[i]))
      return items->pdata[i];
  return call->drawable;
}

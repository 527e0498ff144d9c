/* plug-in-furlong-color-line-art */
#include "common/plug-in.h"
#include "common/sections.h"
#include "draft.h"
#include "operation/line-art.h"

/* The default gap suits a drawing of up to this many pixels along its longer side. */
#define USUAL_SIDE 2000.0

static FurlongResult *
run (FurlongTask *task, const FurlongRequest *request G_GNUC_UNUSED, gpointer cache, GError **error)
{
  return furlong_line_art_run (task, cache, error);
}

static gchar *
summarize (const FurlongDialog *dialog)
{
  const FurlongLineArtTask *task = (const FurlongLineArtTask *) dialog->view->task;

  return g_markup_printf_escaped (
      "%s. %s", furlong_view_result (dialog->view)->summary,
      task && task->draft.marks.runs->len > 0
          ? _ ("Click a mark to give it the brush's color, or right-click to remove it.")
          : _ ("Press OK to keep these colors, or pick your own and dab them on the drawing."));
}

static void
suit_the_drawing (const FurlongDialog *dialog)
{
  gdouble scale = MAX (MAX (dialog->source->width, dialog->source->height) / USUAL_SIDE, 1);

  if (!dialog->is_revisit)
    g_object_set (dialog->call->config, "gap", MIN (round (16 * scale), 1000), "least-area",
                  (gint) (20 * scale * scale), "render", "colors", NULL);
  g_object_set (dialog->call->config, "convert-to-rgb", TRUE, NULL);
}

static void
fill_dialog (FurlongDialog *dialog)
{
  FurlongForm *form = dialog->form;

  suit_the_drawing (dialog);
  dialog->summarize = summarize;
  dialog->view->run = run;
  dialog->view->own = furlong_line_art_cache_new ();
  dialog->view->free_own = (GDestroyNotify) furlong_line_art_cache_free;
  furlong_draft_add (dialog, furlong_form_add_section (form, _ ("Colors")));

  GtkWidget *lines = furlong_form_add_section (form, _ ("Lines"));

  furlong_form_add (form, lines, "gap", NULL);
  furlong_form_add (form, lines, "lines", NULL);
  furlong_form_add (form, lines, "threshold", NULL);
  furlong_form_add (form, lines, "least-area", NULL);

  GtkWidget *result = furlong_form_add_section (form, _ ("Result"));

  furlong_form_add (form, result, "clear-outside", NULL);
  furlong_form_add (form, result, "split-layers", NULL);
  furlong_dialog_end_result (dialog, result);
}

static const FurlongSpec spec = {
  .name = "plug-in-furlong-color-line-art",
  .menu_label = N_ ("_Color Line Art…"),
  .operation = &furlong_line_art_operation,
  .prepare = furlong_draft_hand_over,
  .keep_paint = furlong_draft_keep,
  .find_source = furlong_find_drawing,
  .fill_dialog = fill_dialog,
};

FURLONG_MAIN (&spec)

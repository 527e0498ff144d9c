#include "survey.h"

#include "effect/layer.h"

/* A block is read at a time, and is small enough to stay in the processor's cache. */
#define BLOCK_WIDTH  512
#define BLOCK_HEIGHT 128

typedef struct Question Question;

struct Question
{
  /* `pixels` reach past the frame by the halo. */
  gboolean (*matches) (Question *question, FurlongRaster *pixels, const FurlongRaster *frame);
  gint                     halo;
  const FurlongInput      *input;
  const FurlongFilterSpec *spec;
  FurlongTask             *task;
  GError                  *error; /* What the last block was refused for */
};

static void
note_change (FurlongSearch *search, GeglRectangle area)
{
  gegl_rectangle_bounding_box (&search->unsearched, &search->unsearched, &area);
  search->must_look_again |= gegl_rectangle_intersect (NULL, &search->found, &area);
}

void
furlong_survey_note_change (FurlongSurvey *survey, GeglRectangle area)
{
  note_change (&survey->subject,
               furlong_rectangle_grow (area, FURLONG_SHAPE_SLACK, FURLONG_SHAPE_SLACK));
  note_change (&survey->non_number, area);
  note_change (&survey->hole, area);
}

void
furlong_survey_note_settings (FurlongSurvey *survey, GeglRectangle bounds)
{
  note_change (&survey->subject, bounds);
}

static gboolean
ask (Question *question, GeglRectangle block)
{
  const FurlongInput *input = question->input;
  FurlongRaster       frame = furlong_input_frame (input, block);

  g_clear_error (&question->error);

  g_autoptr (FurlongRaster) pixels = furlong_input_read (
      input,
      furlong_rectangle_clip (furlong_rectangle_grow (block, question->halo, question->halo),
                              input->bounds),
      &question->error);

  return pixels && question->matches (question, pixels, &frame);
}

/* With no match, it has asked about at least one pixel, so the question has a reason. */
static gboolean
find (FurlongSearch *search, Question *question)
{
  GeglRectangle bounds = question->input->bounds;
  GeglRectangle area = furlong_rectangle_clip (search->unsearched, bounds);

  if (!gegl_rectangle_is_empty (&search->found)
      && (!search->must_look_again || ask (question, search->found)))
    {
      search->must_look_again = FALSE;
      return TRUE;
    }
  if (gegl_rectangle_is_empty (&area))
    area = (GeglRectangle) { bounds.x, bounds.y, 1, 1 };
  search->must_look_again = FALSE;
  for (gint y = area.y; y < area.y + area.height; y += BLOCK_HEIGHT)
    for (gint x = area.x; x < area.x + area.width; x += BLOCK_WIDTH)
      {
        search->found =
            furlong_rectangle_clip ((GeglRectangle) { x, y, BLOCK_WIDTH, BLOCK_HEIGHT }, area);
        if (ask (question, search->found))
          return TRUE;
      }
  *search = (FurlongSearch) { 0 };
  return FALSE;
}

static gboolean
has_subject (Question *question, FurlongRaster *pixels, const FurlongRaster *frame)
{
  question->task->source = pixels;

  gboolean found = question->spec->check_subject (question->task, frame, &question->error);

  question->task->source = NULL;
  return found;
}

static gboolean
has_non_number (Question *question, FurlongRaster *pixels, const FurlongRaster *frame G_GNUC_UNUSED)
{
  return !furlong_layer_check_numbers (pixels, &question->error);
}

static gboolean
has_hole (Question *question G_GNUC_UNUSED, FurlongRaster *pixels, const FurlongRaster *frame)
{
  g_autofree gdouble *alpha = g_new (gdouble, (gsize) frame->width);

  for (gint y = 0; y < frame->height; y++)
    {
      furlong_raster_read_alpha (pixels, 0, y, frame->width, alpha);
      for (gint x = 0; x < frame->width; x++)
        if (alpha[x] < 1)
          return TRUE;
    }
  return FALSE;
}

gboolean
furlong_survey_check (FurlongSurvey *survey, const FurlongInput *input,
                      const FurlongFilterSpec *spec, FurlongTask *task, GError **error)
{
  Question numbers = { has_non_number, 0, input, spec, task, NULL };
  Question subject = { has_subject, FURLONG_SHAPE_SLACK, input, spec, task, NULL };

  /* Asking again gives the reason. */
  survey->non_number.must_look_again = TRUE;
  if (spec->needs_numbers && furlong_sample_is_floating (task->canvas.type)
      && find (&survey->non_number, &numbers))
    {
      g_propagate_error (error, numbers.error);
      return FALSE;
    }
  g_clear_error (&numbers.error);
  if (find (&survey->subject, &subject))
    return TRUE;
  g_propagate_error (error, subject.error);
  return FALSE;
}

gboolean
furlong_survey_is_opaque (FurlongSurvey *survey, const FurlongInput *input)
{
  Question question = { .matches = has_hole, .input = input };
  gboolean is_opaque = !find (&survey->hole, &question);

  g_clear_error (&question.error);
  return is_opaque;
}

/* To draw a piece of the picture, the operation runs on the piece and a halo as wide as its reach.
 * The halo's own pixels come out wrong, since they miss what lies beyond, and are thrown away.
 *
 *     +------------+
 *     |    halo    |     Along an axis that wraps, a halo that would cross the
 *     |  +------+  |     border makes the piece as long as the picture.
 *     |  | piece|  |
 *     |  +------+  |
 *     +------------+
 *
 * GIMP asks for a whole layer in chunks as small as 128 × 64, whose halos would cost more than the
 * layer. So once the requests add up, each is rounded out to blocks that dwarf the halo. Only the
 * stale part of a block is drawn, which keeps a brush's dab cheap.
 */
#include "picture.h"

#include <math.h>

#include "formats.h"
#include "support/geometry.h"
#include "support/memory.h"

/* A block's side, in pixels and in reaches. Its halo adds at most 8 %. */
#define LEAST_SIDE    512
#define BLOCK_REACHES 48
/* Where memory is short, pieces are halved down to this many reaches. */
#define LEAST_REACHES 4
/* Requests are drawn exactly as asked until they have cost this share of the whole. */
#define EXACT_SHARE 0.02

/* Rows handed to GEGL at a time */
#define STRIP 256

/* Every filter's operation has the arguments wrap-x and wrap-y. */
static gboolean *
find_wrap (FurlongTask *task, const gchar *name)
{
  return G_STRUCT_MEMBER_P (task, furlong_operation_find (task->operation, name).offset);
}

FurlongLayout
furlong_layout (const FurlongFilterSpec *spec, FurlongTask *task, const FurlongInput *input)
{
  gint     margin = task->operation->margin ? task->operation->margin (task) : 0;
  gboolean wrap_x = *find_wrap (task, "wrap-x"), wrap_y = *find_wrap (task, "wrap-y");
  /* GEGL's headers replace ceil by one that cannot take infinity. */
  gdouble reach = fmin (spec->reach (task), 2 * FURLONG_MAX_SIDE);

  return (FurlongLayout) { furlong_rectangle_grow (input->bounds, wrap_x ? 0 : margin,
                                                   wrap_y ? 0 : margin),
                           (gint) ceil (reach), wrap_x, wrap_y };
}

/* Lengthens an area whose halo wraps around. */
static GeglRectangle
span_seams (const FurlongLayout *layout, GeglRectangle area)
{
  GeglRectangle bounds = layout->bounds;
  GeglRectangle clear = furlong_rectangle_grow (bounds, -layout->reach, -layout->reach);

  if (layout->wrap_x && (area.x < clear.x || area.x + area.width > clear.x + clear.width))
    area = (GeglRectangle) { bounds.x, area.y, bounds.width, area.height };
  if (layout->wrap_y && (area.y < clear.y || area.y + area.height > clear.y + clear.height))
    area = (GeglRectangle) { area.x, bounds.y, area.width, bounds.height };
  return area;
}

GeglRectangle
furlong_layout_spread (const FurlongLayout *layout, GeglRectangle area)
{
  return furlong_rectangle_clip (
      furlong_rectangle_grow (span_seams (layout, area), layout->reach, layout->reach),
      layout->bounds);
}

static gint
least_side (const FurlongLayout *layout)
{
  return MAX (LEAST_SIDE, LEAST_REACHES * layout->reach);
}

/* The operation's check adds the margin itself. */
static gboolean
check_part (const FurlongTask *task, const FurlongInput *input, GeglRectangle part, GError **error)
{
  FurlongRaster frame = furlong_input_frame (input, furlong_rectangle_clip (part, input->bounds));

  return furlong_task_check (task, &frame, error);
}

gboolean
furlong_layout_check (const FurlongFilterSpec *spec, FurlongTask *task, const FurlongInput *input,
                      GError **error)
{
  if (!furlong_check_size (input->bounds.width, input->bounds.height, error))
    return FALSE;

  FurlongLayout layout = furlong_layout (spec, task, input);
  gint          side = least_side (&layout) + layout.reach;

  return furlong_check_size (layout.bounds.width, layout.bounds.height, error)
         && check_part (
             task, input,
             furlong_layout_spread (
                 &layout, (GeglRectangle) { input->bounds.x, input->bounds.y, side, side }),
             error);
}

FurlongPicture *
furlong_picture_new (const FurlongFilterSpec *spec, FurlongTask *task, const FurlongInput *input)
{
  FurlongPicture *picture = g_new0 (FurlongPicture, 1);

  picture->layout = furlong_layout (spec, task, input);
  picture->buffer = gegl_buffer_new (&picture->layout.bounds, input->format);
  picture->stale = cairo_region_create ();
  furlong_picture_note_change (picture, picture->layout.bounds);
  /* Otherwise the next operation may write its result into this buffer. */
  gegl_object_set_has_forked (G_OBJECT (picture->buffer));
  return picture;
}

void
furlong_picture_free (FurlongPicture *picture)
{
  g_object_unref (picture->buffer);
  cairo_region_destroy (picture->stale);
  g_free (picture);
}

void
furlong_picture_note_change (FurlongPicture *picture, GeglRectangle area)
{
  cairo_rectangle_int_t affected =
      furlong_to_cairo (furlong_layout_spread (&picture->layout, area));

  cairo_region_union_rectangle (picture->stale, &affected);
}

/* Gives the buffer the piece out of a raster. This goes from the bottom up, and frees each strip
 * that GEGL has taken, so that a large piece is never in memory twice.
 */
static void
hand_over (FurlongRaster *raster, GeglRectangle piece, GeglBuffer *buffer)
{
  const Babl *format = furlong_plain_format (gegl_buffer_get_format (buffer), raster->has_alpha);
  gssize      pixel = babl_format_get_bytes_per_pixel (format), row = pixel * raster->width;

  for (gint end = piece.y + piece.height; end > piece.y;)
    {
      gint top = MAX (end - 1 - furlong_wrap (end - 1, STRIP), piece.y);

      gegl_buffer_set (buffer, GEGL_RECTANGLE (piece.x, top, piece.width, end - top), 0, format,
                       (gchar *) raster->data + (top - raster->y) * row
                           + (piece.x - raster->x) * pixel,
                       (gint) row);
      raster->height = top - raster->y;
      raster->data = g_realloc (raster->data, (gsize) (raster->height * row));
      end = top;
    }
}

typedef struct
{
  FurlongPicture          *picture;
  const FurlongFilterSpec *spec;
  FurlongTask             *task;
  const FurlongInput      *input;
} Job;

static gdouble
count_pixels (const FurlongLayout *layout, GeglRectangle piece)
{
  GeglRectangle part = furlong_layout_spread (layout, piece);

  return (gdouble) part.width * part.height;
}

static gboolean
draw_piece (const Job *job, GeglRectangle piece, GError **error)
{
  FurlongPicture       *picture = job->picture;
  const FurlongLayout  *layout = &picture->layout;
  FurlongTask          *task = job->task;
  GeglRectangle         part = furlong_layout_spread (layout, piece);
  cairo_rectangle_int_t drawn = furlong_to_cairo (piece);

  *find_wrap (task, "wrap-x") = layout->wrap_x && part.width == layout->bounds.width;
  *find_wrap (task, "wrap-y") = layout->wrap_y && part.height == layout->bounds.height;
  if (!check_part (task, job->input, part, error)
      || !(task->source = furlong_input_read (job->input, part, error)))
    return FALSE;

  g_autoptr (FurlongResult) result =
      (job->spec->run ? job->spec->run : furlong_task_run) (task, error);

  g_clear_pointer (&task->source, furlong_raster_unref);
  if (!result)
    return FALSE;
  hand_over (result->picture, piece, picture->buffer);
  cairo_region_subtract_rectangle (picture->stale, &drawn);
  picture->n_measured += count_pixels (layout, piece);
  return TRUE;
}

/* If memory is short, this draws the piece in halves. An axis that wraps cannot be split. */
static gboolean
draw_in_parts (const Job *job, GeglRectangle piece, GError **error)
{
  const FurlongLayout *layout = &job->picture->layout;
  GError              *failure = NULL;
  GeglRectangle        rest = piece;
  gint width = layout->wrap_x ? 0 : piece.width, height = layout->wrap_y ? 0 : piece.height;

  if (draw_piece (job, piece, &failure))
    return TRUE;
  if (failure->code != FURLONG_ERROR_MEMORY || MAX (width, height) <= least_side (layout))
    {
      g_propagate_error (error, failure);
      return FALSE;
    }
  g_error_free (failure);
  *(width > height ? &piece.width : &piece.height) /= 2;
  gegl_rectangle_subtract_bounding_box (&rest, &rest, &piece);
  return draw_in_parts (job, piece, error) && draw_in_parts (job, rest, error);
}

/* Rounds a stretch of an axis out to blocks. They divide the axis evenly, so none is a sliver. */
static void
round_out (gint *start, gint *length, gint axis_start, gint axis_length, gint side)
{
  gint n_blocks = MAX (1, axis_length / side), block = (axis_length + n_blocks - 1) / n_blocks;
  gint first = (*start - axis_start) / block, last = (*start + *length - 1 - axis_start) / block;

  *start = axis_start + first * block;
  *length = (last + 1 - first) * block;
}

/* Returns the rectangle around the region if that is less work, and otherwise its first. */
static GeglRectangle
choose_piece (const FurlongLayout *layout, const cairo_region_t *region)
{
  cairo_rectangle_int_t all, each = { 0 };
  gdouble               separately = 0;

  cairo_region_get_extents (region, &all);
  for (gint i = cairo_region_num_rectangles (region) - 1; i >= 0; i--)
    {
      cairo_region_get_rectangle (region, i, &each);
      separately += count_pixels (layout, furlong_from_cairo (each));
    }
  return furlong_from_cairo (count_pixels (layout, furlong_from_cairo (all)) <= separately ? all
                                                                                           : each);
}

gboolean
furlong_picture_update (FurlongPicture *picture, const FurlongFilterSpec *spec, FurlongTask *task,
                        const FurlongInput *input, GeglRectangle area, GError **error)
{
  const FurlongLayout  *layout = &picture->layout;
  GeglRectangle         bounds = layout->bounds;
  gint                  side = MAX (LEAST_SIDE, BLOCK_REACHES * layout->reach);
  cairo_rectangle_int_t wanted = furlong_to_cairo (area = furlong_rectangle_clip (area, bounds));

  if (gegl_rectangle_is_empty (&area)
      || cairo_region_contains_rectangle (picture->stale, &wanted) == CAIRO_REGION_OVERLAP_OUT)
    return TRUE;
  if (picture->n_measured + count_pixels (layout, area)
      > EXACT_SHARE * count_pixels (layout, bounds))
    {
      round_out (&area.x, &area.width, bounds.x, bounds.width, side);
      round_out (&area.y, &area.height, bounds.y, bounds.height, side);
    }

  wanted = furlong_to_cairo (area);

  cairo_region_t *missing = cairo_region_create_rectangle (&wanted);

  cairo_region_intersect (missing, picture->stale);
  while (!cairo_region_is_empty (missing)
         && draw_in_parts (&(Job) { picture, spec, task, input },
                           span_seams (layout, choose_piece (layout, missing)), error))
    cairo_region_intersect (missing, picture->stale);

  gboolean is_done = cairo_region_is_empty (missing);

  cairo_region_destroy (missing);
  return is_done;
}

#include "common/frames.h"

#include "common/output.h"

void
furlong_call_plan_frames (const FurlongCall *call, FurlongTask *task)
{
  FurlongSlot frames = furlong_operation_find (task->operation, "frames");

  if (frames.argument && call->replaces && call->run_mode != GIMP_RUN_INTERACTIVE)
    G_STRUCT_MEMBER (gint, task, frames.offset) = 0;
}

/* GIMP plays the layers from the bottom up. */
static gboolean
add_layers (GimpImage *image, const GPtrArray *frames)
{
  for (guint i = 0; i < frames->len; i++)
    {
      const FurlongSlice *frame = frames->pdata[i];
      GimpLayer          *layer = furlong_layer_new (image, frame->name, frame->pixels);

      if (!layer || !gimp_layer_set_offsets (layer, 0, 0)
          || !gimp_image_insert_layer (image, layer, NULL, 0))
        return FALSE;
    }
  return TRUE;
}

void
furlong_call_deliver_frames (const FurlongCall *call, const FurlongTask *task,
                             const FurlongResult *result)
{
  const FurlongCanvas         *canvas = &task->canvas;
  g_autoptr (GimpColorProfile) profile = furlong_call_result_profile (call, canvas);
  GimpImage *image = furlong_image_new (result->picture->width, result->picture->height,
                                        canvas->type, canvas->is_color, canvas->is_linear);

  gimp_image_undo_disable (image);
  if (profile)
    gimp_image_set_color_profile (image, profile);
  if (!add_layers (image, result->frames))
    {
      gimp_image_delete (image);
      gimp_message (_ ("GIMP could not make the animation. Ask for fewer frames, or close other "
                       "images."));
      return;
    }
  gimp_image_undo_enable (image);
  if (call->run_mode != GIMP_RUN_NONINTERACTIVE)
    gimp_display_new (image);
}

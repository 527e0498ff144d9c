#include "task/result.h"

static void
free_slice (gpointer data)
{
  FurlongSlice *slice = data;

  g_free (slice->name);
  furlong_raster_unref (slice->pixels);
  g_free (slice);
}

GPtrArray *
furlong_slices_new (void)
{
  return g_ptr_array_new_with_free_func (free_slice);
}

void
furlong_slices_add (GPtrArray *slices, gchar *name, FurlongRaster *pixels)
{
  FurlongSlice *slice = g_new (FurlongSlice, 1);

  slice->name = name;
  slice->pixels = pixels;
  g_ptr_array_add (slices, slice);
}

static void
clear_output (const FurlongOutput *output, FurlongResult *result)
{
  gpointer member = G_STRUCT_MEMBER_P (result, output->offset);

  switch (output->kind)
    {
    case FURLONG_OUTPUT_STRING:
      g_clear_pointer ((gchar **) member, g_free);
      break;
    case FURLONG_OUTPUT_POINTS:
      g_clear_pointer ((GArray **) member, g_array_unref);
      break;
    case FURLONG_OUTPUT_PATH:
      g_clear_pointer ((GPtrArray **) member, g_ptr_array_unref);
      break;
    case FURLONG_OUTPUT_CURVES:
      g_clear_pointer ((FurlongCurves **) member, furlong_curves_free);
      break;
    case FURLONG_OUTPUT_LAYER:
    case FURLONG_OUTPUT_SELECTION:
      g_clear_pointer ((FurlongRaster **) member, furlong_raster_unref);
      break;
    default:
      break;
    }
}

void
furlong_result_free (FurlongResult *result)
{
  if (!result)
    return;
  if (result->clear)
    result->clear (result);
  for (const FurlongOutput *output = result->outputs; output && output->label; output++)
    clear_output (output, result);
  furlong_raster_unref (result->picture);
  g_clear_pointer (&result->slices, g_ptr_array_unref);
  g_clear_pointer (&result->frames, g_ptr_array_unref);
  furlong_legend_free (result->legend);
  furlong_raster_unref (result->values);
  g_clear_pointer (&result->sites, g_array_unref);
  furlong_profile_free (result->profile);
  g_free (result->name);
  g_free (result->summary);
  g_free (result->warning);
  g_free (result);
}

void
furlong_result_warn (FurlongResult *result, const gchar *sentence)
{
  g_autofree gchar *earlier = g_steal_pointer (&result->warning);

  result->warning = earlier ? g_strjoin (" ", earlier, sentence, NULL) : g_strdup (sentence);
}

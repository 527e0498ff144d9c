#include "task/result.h"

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

/* Pixels as a drawable stores them. No tone curve is ever applied, in either direction. */
#pragma once

#include "support/error.h"

typedef enum
{
  FURLONG_U8,
  FURLONG_U16,
  FURLONG_U32,
  FURLONG_HALF,
  FURLONG_FLOAT,
  FURLONG_DOUBLE,
} FurlongSampleType;

/* Reference counted, and read-only once filled, so that threads can share it. */
typedef struct
{
  gint              x, y; /* The top left pixel, in image coordinates. */
  gint              width, height;
  FurlongSampleType type;
  gint              n_colors; /* 1 or 3. */
  gboolean          has_alpha;
  gpointer          data; /* Interleaved samples, with no padding. */
} FurlongRaster;

/* The samples start undefined. */
FurlongRaster *furlong_raster_new (gint width, gint height, FurlongSampleType type, gint n_colors,
                                   gboolean has_alpha, GError **error);
FurlongRaster *furlong_raster_ref (FurlongRaster *raster);
void           furlong_raster_unref (FurlongRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongRaster, furlong_raster_unref)

gint furlong_sample_size (FurlongSampleType type);

/* Types go by the names that babl gives them. Any other name finds FURLONG_FLOAT. */
const gchar      *furlong_sample_name (FurlongSampleType type);
FurlongSampleType furlong_sample_find (const gchar *name);

/* Returns the stored level of white: 255, 65535, 2³² − 1, or 1 for floating point. */
gdouble furlong_sample_white (FurlongSampleType type);

static inline gboolean
furlong_sample_is_floating (FurlongSampleType type)
{
  return furlong_sample_white (type) == 1;
}

/* Each reads `count` pixels from (x, y) of the raster. Levels are stored numbers; the rest run from
 * 0 to 1. Colour counts by Rec. 709 weights. A missing alpha reads as 1.
 */
void furlong_raster_read_levels (const FurlongRaster *raster, gint x, gint y, gint count,
                                 gdouble *levels);
void furlong_raster_read_values (const FurlongRaster *raster, gint x, gint y, gint count,
                                 gdouble *values);
void furlong_raster_read_alpha (const FurlongRaster *raster, gint x, gint y, gint count,
                                gdouble *alpha);
void furlong_raster_read_channel (const FurlongRaster *raster, gint channel, gint x, gint y,
                                  gint count, gdouble *values);

typedef void FurlongReadFunc (const FurlongRaster *raster, gint x, gint y, gint count,
                              gdouble *out);

/* Reads from (x, y) in image coordinates. What lies outside the raster reads as 0. */
void furlong_raster_read_aligned (const FurlongRaster *raster, FurlongReadFunc *read, gint x,
                                  gint y, gint count, gdouble *out);

/* Writes one channel of row y. Integer types round and clamp. */
void furlong_raster_write_channel (FurlongRaster *raster, gint channel, gint y,
                                   const gdouble *values);

/* Keeps the middle pixel of each factor × factor block. The origin is divided likewise. */
FurlongRaster *furlong_raster_reduce (const FurlongRaster *raster, gint factor, GError **error);

/* Written around green, so that three equal components give exactly that value. */
static inline gdouble
furlong_luma (gdouble red, gdouble green, gdouble blue)
{
  return red == green && blue == green ? green
                                       : green + 0.2126 * (red - green) + 0.0722 * (blue - green);
}

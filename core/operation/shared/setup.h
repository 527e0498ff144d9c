/* A setup is a task's pixels and ground settings, turned into what the algorithms work on. */
#pragma once

#include "field/field.h"
#include "operation/shared/obstacles.h"

typedef struct
{
  FurlongMetric    *metric;
  FurlongGround     ground;
  FurlongCanvas     canvas;
  FurlongRaster    *source;
  FurlongRaster    *levels;   /* The source, or the heights decoded from its colors */
  gfloat           *friction; /* The ground borrows this and the sizes. Either may be NULL. */
  FurlongPixelSize *row_sizes;
  FurlongRaster    *selection; /* Masks the result; may be NULL */
  guint8           *blocked;   /* A FurlongBlockage for each pixel, or NULL */
  guint8           *seeds;     /* NULL until seeds are added */
  GArray           *sites;     /* The seeds (FurlongPoint) if they are told apart, or NULL */
} FurlongSetup;

FurlongSetup *furlong_setup_new (FurlongTask *task, GError **error);
void          furlong_setup_free (FurlongSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongSetup, furlong_setup_free)

FurlongFieldJob furlong_setup_field_job (const FurlongSetup *setup);

/* Draws the heights as a relief, on a canvas of the setup's size. */
FurlongRaster *furlong_setup_draw_relief (const FurlongSetup *setup, const FurlongTask *task,
                                          FurlongCanvas canvas, GError **error);

/* Gives the result its relief, if the task asks for one. */
gboolean furlong_setup_add_relief (const FurlongSetup *setup, const FurlongTask *task,
                                   FurlongResult *result, GError **error);

/* Gives a dialog's result a copy of this grid of 32-bit numbers, as its `values`. */
gboolean furlong_setup_keep_values (const FurlongSetup *setup, const FurlongTask *task,
                                    gconstpointer grid, FurlongSampleType type,
                                    FurlongResult *result, GError **error);

/* Says that distances are too large for a number. Returns FALSE. */
gboolean furlong_fail_overflow (GError **error);

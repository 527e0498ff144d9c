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
  FurlongRaster    *levels;   /* This is the source, or the heights decoded from its colors. */
  gfloat           *friction; /* The ground borrows this and the sizes. Either may be NULL. */
  FurlongPixelSize *row_sizes;
  FurlongRaster    *selection; /* It masks the result, and may be NULL. */
  guint8           *blocked;   /* It has a FurlongBlockage for each pixel, or is NULL. */
  guint8           *seeds;     /* It is NULL until seeds are added. */
  GArray *sites; /* It lists the seeds (FurlongPoint) if they are to be told apart, or is NULL. */
} FurlongSetup;

FurlongSetup *furlong_setup_new (FurlongTask *task, GError **error);
void          furlong_setup_free (FurlongSetup *setup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongSetup, furlong_setup_free)

FurlongFieldJob furlong_setup_field_job (const FurlongSetup *setup);

/* Draws the terrain as a shaded map, on a canvas of the setup's size. */
FurlongRaster *furlong_setup_draw_relief (const FurlongSetup *setup, const FurlongTask *task,
                                          FurlongCanvas canvas, GError **error);

/* Gives the result its relief, if the task asks for one. */
gboolean furlong_setup_add_relief (const FurlongSetup *setup, const FurlongTask *task,
                                   FurlongResult *result, GError **error);

/* Says that distances are too large for a number. Returns FALSE. */
gboolean furlong_fail_overflow (GError **error);

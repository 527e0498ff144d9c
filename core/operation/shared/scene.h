/* A scene is a task's pixels and ground settings, turned into what the algorithms work on. */
#pragma once

#include "field/field.h"
#include "operation/shared/obstacles.h"

typedef struct
{
  FurlongMetric    *metric;
  FurlongGround     ground;
  FurlongCanvas     canvas;
  FurlongRaster    *source;
  FurlongRaster    *relief;   /* This is the source, or the heights decoded from its colors. */
  gfloat           *friction; /* The ground borrows this and the sizes. Either may be NULL. */
  FurlongPixelSize *row_sizes;
  FurlongRaster    *selection; /* It masks the result, and may be NULL. */
  guint8           *blocked;   /* It has a FurlongBlockage for each pixel, or is NULL. */
  guint8           *seeds;     /* It is NULL until seeds are added. */
  GArray *sites; /* It lists the seeds (FurlongPoint) if they are to be told apart, or is NULL. */
} FurlongScene;

FurlongScene *furlong_scene_new (FurlongTask *task, GError **error);
void          furlong_scene_free (FurlongScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FurlongScene, furlong_scene_free)

FurlongFieldJob furlong_scene_field_job (const FurlongScene *scene);

/* Draws the terrain as a shaded map, on a canvas of the scene's size. */
FurlongRaster *furlong_scene_draw_relief (const FurlongScene *scene, const FurlongTask *task,
                                          FurlongCanvas canvas, GError **error);

/* Gives the result its relief, if the task asks for one. */
gboolean furlong_scene_add_relief (const FurlongScene *scene, const FurlongTask *task,
                                   FurlongResult *result, GError **error);

/* Says that distances are too large for a number. Returns FALSE. */
gboolean furlong_fail_overflow (GError **error);

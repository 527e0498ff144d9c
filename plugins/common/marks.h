/* Finds a layer, mask, channel or path again: after saving, duplicating, moving and renaming. */
#pragma once

#include <libgimp/gimp.h>

#include "task/record.h"

/* NULL if the item has no parasite of this name. */
GBytes *furlong_item_get_data (GimpItem *item, const gchar *name);

/* The data are saved with the image, and Undo takes them back. */
void furlong_item_set_data (GimpItem *item, const gchar *name, gconstpointer data, gsize size);

/* Every layer and group from the top down, each followed by its mask, and then the channels. */
GPtrArray *furlong_image_list_drawables (GimpImage *image);

/* A deleted layer is still a valid item for as long as Undo could bring it back. */
gboolean furlong_image_holds (GimpImage *image, GimpLayer *layer);

/* Gives the item a mark that no other has. That changes the image, so call it in an undo step. */
void furlong_item_mark (GimpItem *item);

void furlong_item_copy_marks (GimpItem *from, GimpItem *to);

guint32 furlong_item_hash_name (GimpItem *item);

/* Changes nothing. An item with no mark is found again by its name or its tattoo. */
FurlongReference furlong_item_refer (GimpItem *item);

/* The item that a reference in this record stands for, or NULL if it is gone. */
GimpDrawable *furlong_find_drawable (GimpImage *image, const FurlongRecord *record,
                                     FurlongReference reference);
GimpPath     *furlong_find_path (GimpImage *image, const FurlongRecord *record,
                                 FurlongReference reference);

/* Reads "well-known text", in which .prj files describe a coordinate system, into a tree of
   strings. UNIT["Meter",1.0] is a node "unit" with the children "meter" and "1.0". */
#pragma once

#include <glib.h>

/* The root has no text, and its children are the top-level items. NULL if brackets do not match. */
GNode *furlong_wkt_parse (const gchar *text);
void   furlong_wkt_free (GNode *root);

/* Keywords and names are stored as this spells them, since writers differ in case and punctuation:
   in lowercase letters and digits alone, without Esri's "D_" or EPSG's " ensemble". */
gchar *furlong_wkt_fold (const gchar *name);

/* These take a NULL node, and give NULL, "" or NaN for what is missing. */
GNode       *furlong_wkt_child (GNode *node, const gchar *keyword);
GNode       *furlong_wkt_descendant (GNode *node, const gchar *keyword);
const gchar *furlong_wkt_text (GNode *node, guint index);
gdouble      furlong_wkt_number (GNode *node, guint index);

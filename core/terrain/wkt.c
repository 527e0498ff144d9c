#include "terrain/wkt.h"

#include <math.h>
#include <string.h>

/* Real systems nest about six deep. The limit bounds the recursion over the tree. */
#define MAX_DEPTH 20

#define SEPARATORS ", \t\r\n"

gchar *
furlong_wkt_fold (const gchar *name)
{
  g_autofree gchar *lower = g_ascii_strdown (name, -1);
  GString          *folded = g_string_new (NULL);

  if (g_str_has_suffix (lower, " ensemble"))
    *strrchr (lower, ' ') = '\0';
  for (const gchar *at = lower + (g_str_has_prefix (lower, "d_") ? 2 : 0); *at; at++)
    if (g_ascii_isalnum (*at))
      g_string_append_c (folded, *at);
  return g_string_free (folded, FALSE);
}

/* Adds the quoted name, keyword or number at `at` to `parent`, and returns what follows it. */
static const gchar *
add_item (GNode *parent, const gchar *at)
{
  gboolean          is_quoted = *at == '"';
  const gchar      *start = at + is_quoted;
  const gchar      *end = start + strcspn (start, is_quoted ? "\"" : SEPARATORS "[]()\"");
  g_autofree gchar *item = g_strndup (start, (gsize) (end - start));
  gboolean          is_number = strspn (item, "0123456789+-.eE") == strlen (item);

  g_node_append_data (parent, is_number ? g_strdup (item) : furlong_wkt_fold (item));
  return end + (is_quoted && *end);
}

GNode *
furlong_wkt_parse (const gchar *text)
{
  GNode *root = g_node_new (g_strdup ("")), *open = root;

  for (const gchar *at = text; open && *at;)
    if (!strchr (SEPARATORS "[]()", *at))
      at = add_item (open, at);
    else
      {
        if (*at == '[' || *at == '(')
          open = g_node_depth (open) < MAX_DEPTH ? g_node_last_child (open) : NULL;
        else if (*at == ']' || *at == ')')
          open = open->parent;
        at++;
      }
  if (open == root)
    return root;
  furlong_wkt_free (root);
  return NULL;
}

static gboolean
free_text (GNode *node, G_GNUC_UNUSED gpointer data)
{
  g_free (node->data);
  return FALSE;
}

void
furlong_wkt_free (GNode *root)
{
  g_node_traverse (root, G_PRE_ORDER, G_TRAVERSE_ALL, -1, free_text, NULL);
  g_node_destroy (root);
}

typedef struct
{
  const gchar *keyword;
  GNode       *found;
} Search;

static gboolean
match (GNode *node, gpointer data)
{
  Search *search = data;

  if (g_str_equal (node->data, search->keyword))
    search->found = node;
  return search->found != NULL;
}

static GNode *
find (GNode *node, const gchar *keyword, gint depth)
{
  Search search = { keyword, NULL };

  if (node)
    g_node_traverse (node, G_PRE_ORDER, G_TRAVERSE_NON_LEAVES, depth, match, &search);
  return search.found;
}

GNode *
furlong_wkt_child (GNode *node, const gchar *keyword)
{
  return find (node, keyword, 2);
}

GNode *
furlong_wkt_descendant (GNode *node, const gchar *keyword)
{
  return find (node, keyword, -1);
}

const gchar *
furlong_wkt_text (GNode *node, guint index)
{
  GNode *child = node ? g_node_nth_child (node, index) : NULL;

  return child ? child->data : "";
}

gdouble
furlong_wkt_number (GNode *node, guint index)
{
  const gchar *text = furlong_wkt_text (node, index);
  gchar       *end = NULL;
  gdouble      number = g_ascii_strtod (text, &end);

  return end > text && !*end && isfinite (number) ? number : NAN;
}

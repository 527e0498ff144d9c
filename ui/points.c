#include "ui/points.h"

#include "support/error.h"

GArray *
furlong_points_get (GObject *config, const gchar *argument)
{
  g_auto (GValue) value = G_VALUE_INIT;
  GArray         *points = g_array_new (FALSE, FALSE, sizeof (gdouble));
  gsize           count = 0;

  g_object_get_property (config, argument, &value);

  const gdouble *numbers =
      g_value_get_boxed (&value) ? gimp_value_get_double_array (&value, &count) : NULL;

  return g_array_append_vals (points, numbers, (guint) count);
}

void
furlong_points_set (GObject *config, const gchar *argument, const gdouble *numbers, gsize count)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_init (&value, GIMP_TYPE_DOUBLE_ARRAY);
  if (count > 0)
    gimp_value_set_double_array (&value, numbers, count);
  g_object_set_property (config, argument, &value);
}

/* Reads numbers with anything of `separators` between them. Returns NULL at anything else. */
static GArray *
parse (const gchar *text)
{
  const gchar       *separators = " \t\r\n,;#()[]{}";
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (gdouble));

  while (*(text += strspn (text, separators)))
    {
      gchar  *end = NULL;
      gdouble number = g_ascii_strtod (text, &end);

      if (end == text)
        return NULL;
      g_array_append_val (numbers, number);
      text = end;
    }
  return g_steal_pointer (&numbers);
}

static const gchar *
argument_of (GtkEntry *entry)
{
  return g_object_get_data (G_OBJECT (entry), "furlong-list");
}

static void
show_points (GtkEntry *entry, GParamSpec *spec G_GNUC_UNUSED, GObject *config)
{
  g_autoptr (GArray)  points = furlong_points_get (config, argument_of (entry));
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean            are_pairs = g_str_equal (argument_of (entry), "points");

  if (g_object_get_data (G_OBJECT (entry), "furlong-busy"))
    return;
  for (guint i = 0; i < points->len; i++)
    {
      gchar number[G_ASCII_DTOSTR_BUF_SIZE];

      g_string_append (text, i == 0 ? "" : i % 2 && are_pairs ? ", " : ";  ");
      g_string_append (text, g_ascii_formatd (number, sizeof number, "%.10g",
                                              g_array_index (points, gdouble, i)));
    }
  g_object_set_data (G_OBJECT (entry), "furlong-busy", entry);
  gtk_entry_set_text (entry, text->str);
  g_object_set_data (G_OBJECT (entry), "furlong-busy", NULL);
}

static void
take_text (GtkEntry *entry, GObject *config)
{
  g_autoptr (GArray) numbers = parse (gtk_entry_get_text (entry));

  gtk_entry_set_icon_from_icon_name (entry, GTK_ENTRY_ICON_SECONDARY,
                                     numbers ? NULL : GIMP_ICON_DIALOG_WARNING);
  if (!numbers)
    gtk_entry_set_icon_tooltip_text (entry, GTK_ENTRY_ICON_SECONDARY,
                                     _ ("Type only numbers, like 10, 20; 300, 40."));
  if (g_object_get_data (G_OBJECT (entry), "furlong-busy"))
    return;
  g_object_set_data (G_OBJECT (entry), "furlong-busy", entry);
  /* Unreadable text means no points, so that OK cannot use ones that the entry no longer shows. */
  furlong_points_set (config, argument_of (entry), numbers ? (const gdouble *) numbers->data : NULL,
                      numbers ? numbers->len : 0);
  g_object_set_data (G_OBJECT (entry), "furlong-busy", NULL);
}

GtkWidget *
furlong_numbers_entry_new (GObject *config, const gchar *argument, const gchar *placeholder)
{
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "placeholder-text", placeholder, "width-chars", 8, NULL);
  g_autofree gchar *signal = g_strconcat ("notify::", argument, NULL);

  g_object_set_data (G_OBJECT (entry), "furlong-list", (gpointer) argument);
  show_points (GTK_ENTRY (entry), NULL, config);
  g_signal_connect_object (config, signal, G_CALLBACK (show_points), entry, G_CONNECT_SWAPPED);
  g_signal_connect_object (entry, "changed", G_CALLBACK (take_text), config, 0);
  return entry;
}

GtkWidget *
furlong_points_entry_new (GObject *config)
{
  return furlong_numbers_entry_new (config, "points", "x, y;  x, y");
}

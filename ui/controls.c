#include "ui/controls.h"

#include <math.h>

#include "support/error.h"

#define BOTH_WAYS (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE)
/* Set while a spin button's text follows its value, or its value its text. */
#define BUSY     "furlong-busy"
#define QUANTITY "furlong-quantity"
/* The value that a spin button had when it got the focus. */
#define BEFORE "furlong-before"

static gdouble
get_default (GParamSpec *spec)
{
  return G_IS_PARAM_SPEC_INT (spec) ? G_PARAM_SPEC_INT (spec)->default_value
                                    : G_PARAM_SPEC_DOUBLE (spec)->default_value;
}

static FurlongQuantity
get_quantity (GtkSpinButton *spin)
{
  return (FurlongQuantity) GPOINTER_TO_INT (g_object_get_data (G_OBJECT (spin), QUANTITY));
}

static gboolean
show_number (GtkSpinButton *spin, gpointer spec)
{
  gdouble           value = gtk_spin_button_get_value (spin);
  g_autofree gchar *text =
      gtk_entry_get_placeholder_text (GTK_ENTRY (spin)) && value == get_default (spec)
          ? g_strdup ("")
          : furlong_quantity_format (get_quantity (spin), value);

  if (g_object_get_data (G_OBJECT (spin), BUSY))
    return TRUE;
  g_object_set_data (G_OBJECT (spin), BUSY, spin);
  if (!g_str_equal (text, gtk_entry_get_text (GTK_ENTRY (spin))))
    gtk_entry_set_text (GTK_ENTRY (spin), text);
  g_object_set_data (G_OBJECT (spin), BUSY, NULL);
  return TRUE;
}

static void
remember_number (GtkSpinButton *spin)
{
  g_object_set_data_full (
      G_OBJECT (spin), BEFORE,
      g_memdup2 (&(gdouble) { gtk_spin_button_get_value (spin) }, sizeof (gdouble)), g_free);
}

static gboolean
enter (GtkSpinButton *spin)
{
  remember_number (spin);
  return GDK_EVENT_PROPAGATE;
}

/* Text that cannot be read brings back the value from before the typing, and not the "6" of "6 h".
 */
static gint
read_number (GtkSpinButton *spin, gdouble *value, gpointer spec)
{
  static const gchar *const advice[] = {
    [FURLONG_BARE_NUMBER] = N_ ("Type only a number."),
    [FURLONG_IN_PIXELS] = N_ ("Type a number of pixels, like 12 px."),
    [FURLONG_IN_METERS] = N_ ("Type a length, like 500 m or 2 km."),
    [FURLONG_IN_SECONDS] = N_ ("Type a time, like 45 min or 6 h."),
  };
  g_autofree gchar *text = g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (spin))));
  gboolean          is_read = !*text || furlong_quantity_parse (get_quantity (spin), text, value);

  if (!*text || !is_read)
    *value =
        is_read ? get_default (spec) : *(gdouble *) g_object_get_data (G_OBJECT (spin), BEFORE);
  gtk_entry_set_icon_from_icon_name (GTK_ENTRY (spin), GTK_ENTRY_ICON_PRIMARY,
                                     is_read ? NULL : GIMP_ICON_DIALOG_WARNING);
  if (!is_read)
    gtk_entry_set_icon_tooltip_text (GTK_ENTRY (spin), GTK_ENTRY_ICON_PRIMARY,
                                     _ (advice[get_quantity (spin)]));
  return TRUE;
}

/* GTK waits until the field is left. Till then the preview would be old, and OK might stay off. */
static void
take_typing (GtkSpinButton *spin, gpointer spec)
{
  gdouble value = 0;

  if (g_object_get_data (G_OBJECT (spin), BUSY) || !gtk_widget_has_focus (GTK_WIDGET (spin)))
    return;
  read_number (spin, &value, spec);
  g_object_set_data (G_OBJECT (spin), BUSY, spin);
  gtk_adjustment_set_value (gtk_spin_button_get_adjustment (spin),
                            G_IS_PARAM_SPEC_INT (spec) ? round (value) : value);
  g_object_set_data (G_OBJECT (spin), BUSY, NULL);
}

void
furlong_number_set_quantity (GtkSpinButton *spin, FurlongQuantity quantity, gboolean is_distance)
{
  gdouble  step = !is_distance                     ? 1
                  : quantity == FURLONG_IN_SECONDS ? 900
                  : quantity == FURLONG_IN_METERS  ? 100
                                                   : 1;
  gboolean is_shown = FALSE;

  if (quantity == get_quantity (spin))
    return;
  g_object_set_data (G_OBJECT (spin), QUANTITY, GINT_TO_POINTER (quantity));
  g_signal_emit_by_name (spin, "output", &is_shown);
  gtk_spin_button_set_increments (spin, step, 10 * step);
}

/* A step up from −1e30 would change nothing, so the arrows start from zero there. */
static gboolean
leave_no_limit (GtkWidget *spin, GdkEventButton *event, gpointer data G_GNUC_UNUSED)
{
  GdkRectangle text;

  gtk_entry_get_text_area (GTK_ENTRY (spin), &text);
  if (fabs (gtk_spin_button_get_value (GTK_SPIN_BUTTON (spin))) >= 1e30
      && gdk_window_get_width (event->window) < text.width / 2)
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), 0);
  return GDK_EVENT_PROPAGATE;
}

static gchar *
spell_fraction (GtkScale *scale G_GNUC_UNUSED, gdouble value, gpointer zero_label)
{
  return value == 0 && zero_label ? g_strdup (zero_label) : g_strdup_printf ("%.2f", value);
}

static GtkWidget *
make_number (GObject *config, GParamSpec *spec, const gchar *default_label)
{
  gboolean whole = G_IS_PARAM_SPEC_INT (spec);
  gdouble  least = whole ? G_PARAM_SPEC_INT (spec)->minimum : G_PARAM_SPEC_DOUBLE (spec)->minimum;
  gdouble greatest = whole ? G_PARAM_SPEC_INT (spec)->maximum : G_PARAM_SPEC_DOUBLE (spec)->maximum;
  gboolean       is_fraction = least == 0 && greatest == 1;
  GtkAdjustment *adjustment = gtk_adjustment_new (
      get_default (spec), least, greatest, is_fraction ? 0.01 : 1, is_fraction ? 0.1 : 10, 0);

  g_object_bind_property (config, spec->name, adjustment, "value", BOTH_WAYS);
  if (is_fraction)
    {
      GtkWidget *scale = g_object_new (GTK_TYPE_SCALE, "adjustment", adjustment, "digits", 2,
                                       "value-pos", GTK_POS_RIGHT, NULL);

      g_signal_connect (scale, "format-value", G_CALLBACK (spell_fraction),
                        (gpointer) default_label);
      return scale;
    }

  GtkWidget *spin = gtk_spin_button_new (adjustment, 1, 0);

  g_object_set (spin, "width-chars", 8, "max-width-chars", 8, "placeholder-text", default_label,
                "snap-to-ticks", whole, NULL);
  g_signal_connect (spin, "output", G_CALLBACK (show_number), spec);
  g_signal_connect (spin, "input", G_CALLBACK (read_number), spec);
  g_signal_connect (spin, "changed", G_CALLBACK (take_typing), spec);
  g_signal_connect (spin, "button-press-event", G_CALLBACK (leave_no_limit), NULL);
  g_signal_connect (spin, "focus-in-event", G_CALLBACK (enter), NULL);
  remember_number (GTK_SPIN_BUTTON (spin));
  show_number (GTK_SPIN_BUTTON (spin), spec);
  return spin;
}

GtkWidget *
furlong_control_new (GObject *config, const FurlongArgument *argument)
{
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (config), argument->name);

  if (GIMP_IS_PARAM_SPEC_CHOICE (spec))
    return gimp_prop_choice_combo_box_new (config, spec->name);
  if (G_IS_PARAM_SPEC_BOOLEAN (spec))
    return gimp_prop_check_button_new (config, spec->name, g_param_spec_get_nick (spec));
  if (G_IS_PARAM_SPEC_STRING (spec))
    return gimp_prop_entry_new (config, spec->name, -1);
  if (G_IS_PARAM_SPEC_INT (spec) || G_IS_PARAM_SPEC_DOUBLE (spec))
    return make_number (config, spec, argument->default_label ? _ (argument->default_label) : NULL);

  return gimp_prop_color_select_new (config, spec->name, 40, 14, GIMP_COLOR_AREA_SMALL_CHECKS);
}

static void
shuffle (GObject *config)
{
  g_object_set (config, "random-seed", g_random_int_range (1, G_MAXINT32), NULL);
}

GtkWidget *
furlong_shuffle_button_new (GObject *config)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (_ ("Shu_ffle"));

  gtk_widget_set_tooltip_text (button, _ ("Try other random numbers"));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (shuffle), config);
  return button;
}

void
furlong_combo_shrink (GtkComboBox *combo)
{
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  gtk_combo_box_set_popup_fixed_width (combo, FALSE);
  for (GList *cell = cells; cell; cell = cell->next)
    if (GTK_IS_CELL_RENDERER_TEXT (cell->data))
      g_object_set (cell->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

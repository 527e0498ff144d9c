#include "ui/controls.h"

#include <math.h>

#include "support/error.h"

#define BOTH_WAYS (G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE)
/* Set while a spin button's text follows its value, or its value its text. */
#define BUSY "furlong-busy"

static gdouble
get_default (GParamSpec *spec)
{
  return G_IS_PARAM_SPEC_INT (spec) ? G_PARAM_SPEC_INT (spec)->default_value
                                    : G_PARAM_SPEC_DOUBLE (spec)->default_value;
}

/* Only as many digits as the number has: a pixel may be 0.001 or 7581 wide. */
static gboolean
show_number (GtkSpinButton *spin, gpointer spec)
{
  gdouble           value = gtk_spin_button_get_value (spin);
  g_autofree gchar *text =
      gtk_entry_get_placeholder_text (GTK_ENTRY (spin)) && value == get_default (spec)
          ? g_strdup ("")
          : g_strdup_printf ("%.10g", value);

  if (g_object_get_data (G_OBJECT (spin), BUSY))
    return TRUE;
  g_object_set_data (G_OBJECT (spin), BUSY, spin);
  if (!g_str_equal (text, gtk_entry_get_text (GTK_ENTRY (spin))))
    gtk_entry_set_text (GTK_ENTRY (spin), text);
  g_object_set_data (G_OBJECT (spin), BUSY, NULL);
  return TRUE;
}

/* Takes either decimal mark and either minus sign. Text that is no number leaves the value alone.
 */
static gint
read_number (GtkSpinButton *spin, gdouble *value, gpointer spec)
{
  g_autoptr (GString) typed = g_string_new (gtk_entry_get_text (GTK_ENTRY (spin)));
  gchar              *end = NULL;

  g_string_replace (typed, "−", "-", 1);

  const gchar *text = g_strstrip (g_strdelimit (typed->str, ",", '.'));

  *value = *text ? g_ascii_strtod (text, &end) : get_default (spec);
  if ((end && *end) || isnan (*value))
    *value = gtk_spin_button_get_value (spin);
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
    return g_object_new (GTK_TYPE_SCALE, "adjustment", adjustment, "digits", 2, "value-pos",
                         GTK_POS_RIGHT, NULL);

  GtkWidget *spin = gtk_spin_button_new (adjustment, 1, 0);

  g_object_set (spin, "width-chars", 8, "max-width-chars", 8, "placeholder-text", default_label,
                "snap-to-ticks", whole, NULL);
  g_signal_connect (spin, "output", G_CALLBACK (show_number), spec);
  g_signal_connect (spin, "input", G_CALLBACK (read_number), spec);
  g_signal_connect (spin, "changed", G_CALLBACK (take_typing), spec);
  g_signal_connect (spin, "button-press-event", G_CALLBACK (leave_no_limit), NULL);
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

void
furlong_combo_shrink (GtkComboBox *combo)
{
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  gtk_combo_box_set_popup_fixed_width (combo, FALSE);
  for (GList *cell = cells; cell; cell = cell->next)
    if (GTK_IS_CELL_RENDERER_TEXT (cell->data))
      g_object_set (cell->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
}

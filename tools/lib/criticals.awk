# Prints the criticals, warnings and crashes in a log of GIMP, and fails if there are any.

# These are GIMP's own doing.
# libgimp, when GIMP hangs up first on a plug-in that has finished:
/gimp_flush\(\): error: / { next }
# One of GIMP's own scripts wants a display when gimp-console queries it, and so ends early:
/^\(script-fu-interpreter:.*cannot open display/ { script_line = NR; next }
script_line && NR <= script_line + 4 && /gimp_wire_read\(\): unexpected EOF/ { next }
# gimp-console 3.0, as it quits:
/gimp_finalize: list of contexts not empty/ { next }
# A view opens or closes while the accessibility bus is on:
/^\(gimp[-.0-9]*:.*(gdk_window_get_window_type|gtk_accessible_get_widget): assertion/ { next }
# Export As, for an image that has no file, gives these two in a row:
/^\(gimp[-.0-9]*:.*gtk_file_chooser_set_current_folder_file: assertion/ { export_line = NR; next }
export_line && NR == export_line + 2 && /g_object_unref: assertion/ { next }
# Undo and Redo of any parasite that can be undone, such as a result's record:
/gimp_image_undo_group_end: assertion 'private->group_count > 0'/ { next }
# GIMP 3.2 asks for the pointer's device before the virtual screen has given it one:
/gimp_device_info_get_device: assertion|^\(gimp[-.0-9]*:.*'GDK_IS_DEVICE \(device\)'/ { next }
# GIMP 3.0's exporters, when they make a thumbnail of more than 8 bits:
/^\(file-(png|tiff):.*(_gimp_pixbuf_from_data|gdk_pixbuf_save_to_callbackv|g_object_unref)/ { next }
# Script-Fu in 3.2, when a procedure returns no path:
/scriptfu-WARNING.*returned NULL GIMP object/ { next }

# PyGObject turns GLib's into Python's "Warning".
/-(CRITICAL|WARNING|ERROR)|\.py:[0-9]+: Warning: |fatal error|crashed|Sanitizer|runtime error: / {
  print
  found = 1
}

END { exit found }

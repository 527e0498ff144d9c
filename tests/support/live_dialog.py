"""Drives the dialog that GIMP makes for a live filter."""
import screen


class LiveDialog(screen.Dialog):
    """GIMP names its lists by their present choice, and leaves its fields unnamed."""

    def __init__(self, name="Live Distance Field"):
        self.name = name
        screen.choose_menu("Filters", "Distance", name)
        super().__init__(screen.wait_for(self.find_window))
        screen.wait_for(lambda: screen.has(self.window, "ACTIVE"))
        self.settle()

    def find_window(self):
        return screen.find_window(lambda _, title: title.startswith(self.name))

    def fields(self, role):
        return [widget for widget in self.widgets() if widget.get_role_name() == role]

    def choose(self, name, item):
        """The items have no names either, so this steps down the list."""
        combo = self.get(name)
        for index in range(combo.get_child_at_index(0).get_child_count()):
            screen.Atspi.Selection.select_child(combo, index)
            self.settle()
            if self.find(item):
                return
        raise LookupError(item)

    def fill(self, field, text):
        self.focus(field)
        screen.xdotool("key", "ctrl+a")
        screen.xdotool("type", "--", text)
        screen.xdotool("key", "Tab")
        self.settle()

    def close(self, button):
        self.get(button).do_action(0)
        screen.wait_for(lambda: not self.find_window())
        self.settle()

"""Drives GIMP's real windows: finds widgets by their accessible names, and moves the pointer."""
import contextlib
import os
import re
import subprocess
import time

import gi

import desktop

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gimp, GLib  # noqa: E402

RESEARCH = "Metric Lab", "Simplify", "Surface Roughness"
PATIENCE = int(os.environ.get("FURLONG_PATIENCE", 180))  # seconds; only a failure waits so long

# By default, a program that takes 0.8 s to answer seems to have no windows.
Atspi.set_timeout(1000 * PATIENCE, 1000 * PATIENCE)


def wait_for(probe):
    """The first true result of `probe`."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        with contextlib.suppress(GLib.Error):  # a widget can vanish while it is looked at
            if result := probe():
                return result
        time.sleep(0.03)
    raise TimeoutError("the screen never showed what was expected")


def wait_until_idle():
    wait_for(desktop.is_idle)


def wait_for_plug_ins():
    """Returns when all of ours have ended, and GIMP has dealt with their results."""
    wait_for(lambda: desktop.is_idle() and not desktop.runs_a_plug_in())


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout


def children(node):
    return filter(None, map(node.get_child_at_index, range(node.get_child_count())))


def has(node, state):
    return node.get_state_set().contains(getattr(Atspi.StateType, state))


def walk(node, only_visible=True):
    for child in children(node):
        if not only_visible or has(child, "SHOWING"):
            yield child
            yield from walk(child, only_visible)


def find_window(test):
    root = Atspi.get_desktop(0)
    root.clear_cache()
    for application in children(root):
        with contextlib.suppress(GLib.Error):  # a plug-in can end while it is looked at
            for window in children(application):
                if test(application.get_name(), window.get_name()):
                    return window
    return None


def find_dialog():
    return find_window(lambda application, _: "furlong" in application)


def wait_for_view(image):
    wait_for(lambda: find_window(lambda _, title: f"-{image.get_id()}." in title))
    wait_until_idle()


def close_view(image):
    """For an image that a plug-in has opened."""
    wait_for_view(image)
    image.clean_all()
    choose_menu("File", "Close View")
    wait_for(lambda: not image.is_valid())


def photograph_failure():
    test = re.sub(r"\W+", "-", os.environ.get("PYTEST_CURRENT_TEST", "screen").split("::")[-1])
    if folder := os.environ.get("FURLONG_LOGS"):
        subprocess.run(["import", "-window", "root", f"{folder}/{test}.png"])


def entry_name(item):
    return item.get_name().lstrip("\u2060")


def find_menu(*labels):
    def find():
        window = find_window(lambda _, title: title.endswith("GIMP"))
        node = window and next((w for w in walk(window) if w.get_role_name() == "menu bar"), None)
        for label in labels:
            items = children(node) if node else []
            node = next((item for item in items if entry_name(item).startswith(label)), None)
        return node if node and has(node, "SENSITIVE") else None
    wait_until_idle()
    return wait_for(find)


def choose_menu(*labels):
    """Activates an item of GIMP's menu bar, and returns when what that starts is idle."""
    find_menu(*labels).do_action(0)
    wait_until_idle()


@contextlib.contextmanager
def shown(layer):
    """Opens the layer's image in a window, with an empty undo history."""
    image = layer.get_image()
    image.undo_disable()
    image.undo_enable()
    image.clean_all()
    display = Gimp.Display.new(image)
    Gimp.displays_flush()
    try:
        wait_for_view(image)
        yield image
    except Exception:
        photograph_failure()
        raise
    finally:
        wait_until_idle()
        if dialog := find_dialog():
            Dialog(dialog).get("Cancel").do_action(0)
        # GIMP uses the view until a plug-in that was started from it has ended.
        wait_for_plug_ins()
        display.delete()
        wait_until_idle()


class Dialog:
    def __init__(self, window):
        self.window = window
        self.title = window.get_name()

    @classmethod
    def open(cls, *menu):
        """From Filters ▸ Distance, given one label; otherwise from that menu path."""
        submenus = ("Distance", "Research") if menu[0] in RESEARCH else ("Distance",)
        choose_menu(*(("Filters", *submenus, *menu) if len(menu) == 1 else menu))
        dialog = cls(wait_for(find_dialog))
        wait_for(lambda: has(dialog.window, "ACTIVE"))
        dialog.settle()
        return dialog

    def widgets(self):
        self.window.clear_cache()
        return walk(self.window)

    def find(self, name, role=None):
        """The visible control with this name or label; None if there is none."""
        for widget in self.widgets():
            if widget.get_name() != name:
                continue
            if widget.get_role_name() != "label" and role in (None, widget.get_role_name()):
                return widget
            for relation in widget.get_relation_set():
                if relation.get_relation_type() == Atspi.RelationType.LABEL_FOR:
                    target = relation.get_target(0)
                    if role in (None, target.get_role_name()):
                        return target
        return None

    def get(self, name, role=None):
        return wait_for(lambda: self.find(name, role) or self.turn_page())

    def combo(self, name):
        return self.get(name, "combo box")

    def turn_page(self):
        """Scrolls the form down by half its range, or from its end back to the top."""
        for bar in [widget for widget in self.widgets() if widget.get_role_name() == "scroll bar"]:
            value, end = Atspi.Value.get_current_value(bar), Atspi.Value.get_maximum_value(bar)
            Atspi.Value.set_current_value(bar, 0 if value >= end else min(value + end / 2, end))
        wait_until_idle()

    def text(self):
        return "\n".join(w.get_name() for w in self.widgets() if w.get_role_name() == "label")

    def is_on(self, name):
        return has(self.get(name), "CHECKED")

    def chosen(self, name):
        return Atspi.Selection.get_selected_child(self.combo(name), 0).get_name().strip()

    def points(self):
        return [int(number) for number in re.findall(r"-?\d+", self.typed("Points"))]

    def wait_for_text(self, words):
        wait_for(lambda: words in self.text())

    def typed(self, name):
        return Atspi.Text.get_text(self.get(name), 0, -1)

    def settle(self):
        """Waits until the controls and the preview are up to date."""
        wait_until_idle()

    def press(self, name):
        self.get(name).do_action(0)
        self.settle()

    def choose(self, name, item):
        combo = self.combo(name)
        items = [node.get_name().strip() for node in children(combo.get_child_at_index(0))]
        Atspi.Selection.select_child(combo, items.index(item))
        self.settle()

    def focus(self, widget):
        widget.grab_focus()
        wait_for(lambda: has(widget, "FOCUSED"))

    def type(self, name, text):
        self.focus(self.get(name))
        xdotool("key", "ctrl+a", "BackSpace")
        xdotool("type", "--", text)
        xdotool("key", "Tab")
        self.settle()

    def box(self, widget=None):
        extents = (widget or self.window).get_extents(Atspi.CoordType.SCREEN)
        return extents.x, extents.y, extents.width, extents.height

    def hover(self, layer, x, y):
        """Moves the pointer to a pixel of the layer, which the view shows whole."""
        left, top, width, height = self.box(self.get("Preview"))
        zoom = min((width - 16) / layer.get_width(), (height - 16) / layer.get_height(), 64)
        xdotool("mousemove", round(left + width / 2 + (x + 0.5 - layer.get_width() / 2) * zoom),
                round(top + height / 2 + (y + 0.5 - layer.get_height() / 2) * zoom))
        self.settle()

    def click(self, layer, x, y, button=1):
        self.hover(layer, x, y)
        xdotool("click", button)
        self.settle()

    def drag(self, layer, start, end):
        self.hover(layer, *start)
        xdotool("mousedown", 1)
        self.hover(layer, (start[0] + end[0]) // 2, (start[1] + end[1]) // 2)
        self.hover(layer, *end)
        xdotool("mouseup", 1)
        self.settle()

    def close(self, button):
        """Returns when the plug-in has finished."""
        self.get(button).do_action(0)
        wait_for_plug_ins()

    def screenshot(self, path):
        self.settle()
        subprocess.run(["import", "-window", xdotool("getactivewindow").strip(), "-strip",
                        str(path)], check=True)

"""The installed plug-ins and live filter in a German GIMP: `tools/test german`."""
import functools
import gettext
import os
from pathlib import Path

import pytest

import furlong
import scenes
import screen

MENU = "Filter", "Abstand"
LIVE = {  # each title, and a label in that dialog
    "Live-Abstandsfeld": "Waagerecht kacheln",
    "Abschrägung": "Die Ebene, beleuchtet",
    "Farben ausdehnen": "Waagerecht kacheln",
    "Kontur und Leuchten": "Farbe",
}
DIALOGS = {
    "Abstandskarte": "Messen ab",
    "Voronoi-Zellen": "Eine Zelle für",
    "Kürzeste Route": "Darstellung",
    "Formen": "Bestehen aus",
    "Strichzeichnung kolorieren": "Lücken schließen bis",
}
SUBMENU, UPDATE = "Forschung", "Ergebnis aktualisieren"
RESEARCH = {
    "Metriklabor": "Minimieren",
    "Oberflächenrauheit": "Höhe von Schwarz",
    "Vereinfachen": "Anzahl der Punkte",
}


@functools.cache
def english():
    """The texts that differ in German, as a dialog would show them."""
    folder = Path(os.environ["GIMP3_DIRECTORY"], "plug-ins", "furlong-route", "locale")
    catalog = gettext.translation("furlong", folder, ["de"])._catalog
    return ({text.replace("_", "") for text in catalog if isinstance(text, str)}
            - {text.replace("_", "") for text in catalog.values()} - {""})


def check(dialog, label):
    dialog.settle()
    try:
        names = {widget.get_name() for widget in dialog.widgets()}
        assert label in names
        assert sorted(names & english()) == []
        left, top, width, height = dialog.box()
        assert width <= 1366 and height <= 768
    finally:
        dialog.get("Abbrechen").do_action(0)
        screen.wait_for(lambda: not screen.find_window(lambda _, title: title == dialog.title))


def test_one_submenu_holds_every_entry_with_the_research_tools_apart():
    with screen.shown(furlong.new_layer(scenes.shapes())):
        window = screen.find_window(lambda _, title: title.endswith("GIMP"))
        bar = next(w for w in screen.walk(window) if w.get_role_name() == "menu bar")
        filters = next(menu for menu in screen.children(bar) if menu.get_name() == MENU[0])
        ours = [menu for menu in screen.children(filters)
                if menu.get_name() in (MENU[1], "Distance")]
        assert [menu.get_name() for menu in ours] == [MENU[1]]
        entries = {screen.entry_name(item): item for item in screen.children(ours[0])}
        assert ({name.replace(" (Furlong)", "") for name in entries}
                == {SUBMENU, UPDATE, *(f"{title} …" for title in (*DIALOGS, *LIVE))})
        assert list(entries).index(SUBMENU) == len(DIALOGS) + 1
        assert ({item.get_name() for item in screen.children(entries[SUBMENU])}
                == {f"{title} …" for title in RESEARCH})


@pytest.mark.parametrize("title", DIALOGS | RESEARCH)
def test_dialog_is_german_and_fits(title):
    with screen.shown(furlong.new_layer(scenes.shapes())):
        dialog = screen.Dialog.open(*MENU, *[SUBMENU] * (title in RESEARCH), title)
        check(dialog, (DIALOGS | RESEARCH)[title])
        assert dialog.title == title


@pytest.mark.parametrize("title", list(DIALOGS)[:3])
def test_the_dialog_of_a_maps_result_is_german_and_fits(title):
    with screen.shown(furlong.new_layer(scenes.fantasy()[0])):
        dialog = screen.Dialog.open(*MENU, title)
        dialog.type("Punkte", "160 200 330 120 500 230")
        dialog.close("OK")
        dialog = screen.Dialog.open(*MENU, title)
        dialog.screenshot(Path(os.environ["FURLONG_LOGS"], f"german-{title[:3]}.png"))
        check(dialog, "Neues Ergebnis")


@pytest.mark.parametrize("live", LIVE)
def test_live_filter_is_german_and_fits(live):
    with screen.shown(furlong.new_layer(scenes.shapes())):
        screen.choose_menu(*MENU, live)
        dialog = screen.Dialog(screen.wait_for(
            lambda: screen.find_window(lambda _, title: title.startswith(live))))
        screen.wait_for(lambda: screen.has(dialog.window, "ACTIVE"))
        check(dialog, LIVE[live])

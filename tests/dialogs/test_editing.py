"""Coming back to a result: its dialog, and Update Result, in a real GIMP."""
import numpy as np

import furlong
import scenes
import screen


def make_map():
    ground = furlong.new_layer(np.full((80, 120), 255), rgb=True)
    trees = furlong.add_layer(ground.get_image(), np.full((80, 120, 3), 255))
    made = furlong.call("route", ground, points=[9, 40, 110, 40], friction_drawable=trees,
                        line_width=3, pixel_width=10, pixel_height=10, add_legend=True)
    return ground, trees, made


def look(layer):
    image = layer.get_image()
    return (furlong.read(layer)[1].tobytes(), layer.get_name(), image.get_paths(),
            image.get_layers(), layer.get_parasite("furlong-origin").get_data())


def test_update_follows_the_layer_that_was_painted_on_in_one_undo_step():
    ground, trees, made = make_map()
    paint = np.full((80, 120, 3), 255)
    paint[20:60, 40:80] = 0
    furlong.write(trees, paint)
    for selected in made.layer, trees:
        copy = ground.get_image().duplicate()
        route = copy.get_layer_by_name(made.layer.get_name())
        copy.set_selected_layers([copy.get_layer_by_name(selected.get_name())])
        with screen.shown(route):
            before = look(route)
            screen.choose_menu("Filters", "Distance", "Update Result")
            screen.wait_for_plug_ins()
            after = look(route)
            assert after[0] != before[0] and after[2] != before[2] and after[3] == before[3]
            screen.choose_menu("Edit", "Undo ")
            screen.wait_for(lambda: look(route) == before)
            assert not copy.is_dirty()
            screen.choose_menu("Edit", "Redo ")
            screen.wait_for(lambda: look(route)[:4] == after[:4])


def test_a_saved_route_is_changed_in_its_dialog_and_a_second_is_one_click_away(tmp_path):
    ground, _, made = make_map()
    furlong.run("gimp-xcf-save", image=ground.get_image(), file=tmp_path / "map.xcf")
    image = furlong.load(tmp_path / "map.xcf").get_image()
    route = image.get_layer_by_name(made.layer.get_name())
    image.set_selected_layers([route])
    with screen.shown(route):
        before = look(route)
        dialog = screen.Dialog.open("Shortest Route")
        assert dialog.is_on(f"Replace “{route.get_name()}”")
        assert dialog.points() == [9, 40, 110, 40] and dialog.typed("Line width") == "3 px"
        dialog.drag(route, (110, 40), (110, 10))
        dialog.close("OK")
        assert image.get_layers() == before[3] and len(image.get_paths()) == 1
        assert furlong.read(route)[1][10, 110] == 1
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: look(route) == before)

        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("New result")
        assert dialog.points() == []
        dialog.press(f"Replace “{route.get_name()}”")
        assert dialog.points() == [9, 40, 110, 40]
        dialog.press("New result")
        dialog.click(route, 5, 5)
        dialog.click(route, 100, 5)
        dialog.close("OK")
        assert image.get_layers()[1:] == before[3] and look(route)[0] == before[0]


def test_every_dialog_replaces_its_own_result():
    for title, procedure in (("Distance Map", "distance-map"), ("Voronoi", "voronoi"),
                             ("Shapes", "shapes"), ("Simplify", "simplify"),
                             ("Metric Lab", "metric-lab"), ("Surface Roughness", "roughness")):
        layer = furlong.new_layer(scenes.shapes(120, 80), "float", rgb=True)
        made = furlong.call(procedure, layer).layer
        before = furlong.read(made)
        made.fill(0)
        with screen.shown(made) as image:
            screen.Dialog.open(title).close("OK")
            assert image.get_layers() == [made, layer], title
            assert all(map(np.array_equal, furlong.read(made), before)), title


def test_a_routes_own_path_gives_back_its_stops():
    layer = furlong.new_layer(scenes.mountains(120, 80) / 20)
    image = layer.get_image()
    image.remove_layer(furlong.call("route", layer, points=[5, 5, 60, 70, 110, 9]).layer)
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("From the path")
        assert dialog.points() == [5, 5, 60, 70, 110, 9]


def test_after_scaling_the_dialog_says_why_the_points_are_gone():
    ground, _, made = make_map()
    ground.get_image().scale(60, 40)
    with screen.shown(made.layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert "cropped or scaled" in dialog.text() and dialog.points() == []
        dialog.type("Points", "4 20 55 20")
        dialog.close("OK")
        assert len(image.get_layers()) == 4 and furlong.read(made.layer)[1][20, 30] == 1


def test_while_painting_the_dialog_changes_the_last_result_and_leaves_the_paint_selected():
    heights, green, forest = scenes.fantasy()
    layer = furlong.new_layer(heights, rgb=True)
    paint = furlong.add_layer(layer.get_image(), green, forest)
    with screen.shown(paint) as image:
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "160 200 500 230")
        dialog.close("OK")
        layers = image.get_layers()
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "160 200 400 330")
        dialog.close("OK")
        assert image.get_layers() == layers and image.get_selected_layers() == [paint]

        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("Roads")
        assert dialog.is_on("New result") and dialog.points() == [160, 200, 400, 330]
        assert "another scale" not in dialog.text()
        dialog.press(next(w.get_name() for w in dialog.widgets() if "Pixels of" in w.get_name()))
        dialog.type("Pixel width", "120")
        assert "another scale" in dialog.text()

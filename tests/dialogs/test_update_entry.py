"""Update Result from the menu, in a real GIMP."""
import numpy as np

import furlong
import screen


def test_update_is_one_undo_step():
    ground = furlong.new_layer(np.full((200, 300), 255), rgb=True)
    image, paint = ground.get_image(), np.full((200, 300, 3), 255)
    trees = furlong.add_layer(image, paint)
    made = furlong.call("route", ground, points=[9, 100, 290, 100], friction_drawable=trees,
                        pixel_width=10, pixel_height=10, add_legend=True)
    paint[40:150, 100:200] = 0
    furlong.write(trees, paint)

    def look():
        return (furlong.read(made.layer)[1].tobytes(), made.layer.get_name(), image.get_paths(),
                image.get_layers(), made.layer.get_parasite("furlong-origin").get_data())

    with screen.shown(ground):
        before = look()
        screen.choose_menu("Filters", "Distance", "Update Result")
        screen.wait_for(lambda: look()[4] != before[4])
        after = look()
        assert after[0] != before[0] and after[2] != before[2] and after[3] == before[3]
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: look() == before)
        assert not image.is_dirty()
        screen.choose_menu("Edit", "Redo ")
        screen.wait_for(lambda: look()[:4] == after[:4])

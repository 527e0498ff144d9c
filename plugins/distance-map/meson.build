sources = files('main.c', 'slider.c', 'texture.c', 'things.c')

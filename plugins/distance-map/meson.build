sources = files('main.c', 'texture.c', 'things.c')

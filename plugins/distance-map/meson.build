sources = files('main.c', 'texture.c')

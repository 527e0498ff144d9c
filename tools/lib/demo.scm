; The three pictures of tools/demo, from an image file or, given "", from made-up terrain.

(define (first-layer image)
  (vector-ref (car (gimp-image-get-layers image)) 0))

(define (make-terrain)
  (let* ((image (car (gimp-image-new-with-precision 640 480 GRAY PRECISION-U16-NON-LINEAR)))
         (layer (car (gimp-layer-new image "Terrain" 640 480 GRAY-IMAGE 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-drawable-merge-new-filter layer "gegl:noise-solid" 0 LAYER-MODE-REPLACE 1.0
                                    "x-size" 5.0 "y-size" 4.0 "detail" 5 "seed" 11
                                    "width" 640 "height" 480)
    image))

(define (is-srtm? file)
  (let ((size (string-length file)))
    (and (> size 4) (string-ci=? (substring file (- size 4) size) ".hgt"))))

; GIMP 3.0.4 opens .hgt files only through their own procedure, which needs the size of the tile.
(define (open-image file)
  (cond ((string=? file "") (make-terrain))
        ((is-srtm? file)
         (car (file-hgt-load #:run-mode RUN-NONINTERACTIVE #:file file
                #:sample-spacing (if (< (file-size file) 3000000) "srtm-3" "srtm-1"))))
        (else (car (gimp-file-load RUN-NONINTERACTIVE file)))))

; GIMP 3.2 spoils the pixels beside a NaN when it flattens, so a plain image is left alone.
(define (flatten image)
  (if (and (= (vector-length (car (gimp-image-get-layers image))) 1)
           (= (car (gimp-drawable-has-alpha (first-layer image))) FALSE))
      (first-layer image)
      (car (gimp-image-flatten image))))

; Pixels with no height (NaN, or a void) take that of the nearest ground. Then the heights are
; stretched from black to white, so that any picture has dark and light.
(define (open-terrain file)
  (let ((image (open-image file)))
    (if (not (= (car (gimp-image-get-base-type image)) RGB))
        (gimp-image-convert-rgb image))
    (let* ((heights (flatten image))
           (filled (car (plug-in-furlong-voronoi #:run-mode RUN-NONINTERACTIVE #:image image
                          #:drawables (vector heights) #:render "seed-color"
                          #:seeds "light" #:threshold (if (is-srtm? file) 0.25 0)))))
      (gimp-image-remove-layer image heights)
      (gimp-drawable-merge-new-filter filled "gegl:stretch-contrast" 0 LAYER-MODE-REPLACE 1.0
                                      "perceptual" TRUE))
    image))

; Covers the heights with a map: green to sand, and lit from the north-west.
(define (add-relief image)
  (let ((tint (car (gimp-layer-copy (first-layer image))))
        (light (car (gimp-layer-copy (first-layer image)))))
    (gimp-image-insert-layer image tint 0 0)
    (gimp-drawable-desaturate tint DESATURATE-LUMA)
    (gimp-drawable-curves-spline tint HISTOGRAM-RED #(0 0.1 0.25 0.55 1 0.9))
    (gimp-drawable-curves-spline tint HISTOGRAM-GREEN #(0 0.3 0.25 0.52 1 0.85))
    (gimp-drawable-curves-spline tint HISTOGRAM-BLUE #(0 0.13 0.25 0.26 1 0.8))
    (gimp-image-insert-layer image light 0 0)
    (gimp-drawable-merge-new-filter light "gegl:emboss" 0 LAYER-MODE-REPLACE 1.0
                                    "azimuth" 135.0 "elevation" 60.0 "depth" 20)
    (gimp-layer-set-mode light LAYER-MODE-MULTIPLY)
    (gimp-layer-set-opacity light 70)))

; Lets `draw` add layers to a copy of the terrain, and exports that.
(define (export-picture terrain file draw)
  (let ((image (car (gimp-image-duplicate terrain))))
    (draw image (vector (first-layer image)))
    (gimp-image-flatten image)
    (if (not (= (car (gimp-image-get-precision image)) PRECISION-U8-NON-LINEAR))
        (gimp-image-convert-precision image PRECISION-U8-NON-LINEAR))
    (file-png-export #:run-mode RUN-NONINTERACTIVE #:image image #:file file)
    (gimp-image-delete image)))

(define (demo file folder)
  (let* ((terrain (open-terrain file))
         (width (car (gimp-image-get-width terrain)))
         (height (car (gimp-image-get-height terrain)))
         (size (max width height))
         (ends (vector (* 0.06 width) (* 0.9 height) (* 0.94 width) (* 0.1 height))))

    ; How far it is to the nearest lowland.
    (export-picture terrain (string-append folder "/distance-map.png")
      (lambda (image drawables)
        (plug-in-furlong-distance-map #:run-mode RUN-NONINTERACTIVE #:image image
          #:drawables drawables #:threshold 0.25)
        (plug-in-furlong-distance-map #:run-mode RUN-NONINTERACTIVE #:image image
          #:drawables drawables #:threshold 0.25
          #:render "contours" #:interval (/ size 40) #:color "#3c96e6")))

    ; The cells of random points, over the terrain.
    (export-picture terrain (string-append folder "/voronoi.png")
      (lambda (image drawables)
        (let ((spacing (+ 2 (quotient size 9))))
          (gimp-layer-set-opacity
            (car (plug-in-furlong-voronoi #:run-mode RUN-NONINTERACTIVE #:image image
                   #:drawables drawables #:seeds "random" #:spacing spacing #:relax 1))
            70)
          (plug-in-furlong-voronoi #:run-mode RUN-NONINTERACTIVE #:image image
            #:drawables drawables #:seeds "random" #:spacing spacing #:relax 1
            #:render "borders" #:line-width 1.5))))

    ; From corner to corner, with every way that is at most 1 % longer.
    (export-picture terrain (string-append folder "/route.png")
      (lambda (image drawables)
        (add-relief image)
        (gimp-layer-set-opacity
          (car (plug-in-furlong-route #:run-mode RUN-NONINTERACTIVE #:image image
                 #:drawables drawables #:points ends #:height-range size #:neighbors 16
                 #:render "corridor" #:tolerance 1 #:color "#ff9628"))
          60)
        (plug-in-furlong-route #:run-mode RUN-NONINTERACTIVE #:image image #:drawables drawables
          #:points ends #:height-range size #:neighbors 16
          #:line-width (+ 1 (/ size 400)))))))

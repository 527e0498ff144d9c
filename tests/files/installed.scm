; Fails unless an installed Furlong finds a route, draws a live distance field, and runs all of the
; `procedures` and `filters`, two lists that tools/test-packages defines.

(define (expect what actual wanted)
  (if (> (abs (- actual wanted)) 1e-6)
      (error what actual)))

(let* ((image (car (gimp-image-new 41 31 GRAY)))
       (layer (car (gimp-layer-new image "Ground" 41 31 GRAY-IMAGE 100 LAYER-MODE-NORMAL))))
  (gimp-image-insert-layer image layer 0 0)
  (gimp-drawable-fill layer FILL-WHITE)

  ; Thirty diagonal steps and ten straight ones.
  (expect "Wrong length:"
          (cadr (plug-in-furlong-route #:run-mode RUN-NONINTERACTIVE #:image image
                                       #:drawables (vector layer) #:points #(0 0 40 30)))
          (+ 10 (* 30 (sqrt 2))))

  ; The pixel at (4, 15) is 5 from the outside, and with this spread a pixel is a level.
  (gimp-drawable-merge-new-filter layer "furlong:distance-field" 0 LAYER-MODE-REPLACE 1.0
                                  "border-is-seed" TRUE "spread" 255.0)
  (expect "Wrong level:" (caar (gimp-drawable-get-pixel layer 4 15)) 5))

; A black and white square on a transparent layer of a new image, with a part of it selected.
(define (new-square)
  (let* ((image (car (gimp-image-new 48 48 RGB)))
         (layer (car (gimp-layer-new image "Square" 48 48 RGBA-IMAGE 100 LAYER-MODE-NORMAL))))
    (gimp-image-insert-layer image layer 0 0)
    (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 12 12 24 24)
    (gimp-drawable-edit-fill layer FILL-WHITE)
    (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 20 20 8 8)
    (gimp-drawable-edit-fill layer FILL-FOREGROUND)
    layer))

(define (middle-row layer)
  (map (lambda (x) (gimp-drawable-get-pixel layer x 24)) '(0 8 11 12 14 18 24)))

(define (run name layer)
  (eval `(,name #:run-mode RUN-NONINTERACTIVE #:image ,(car (gimp-item-get-image layer))
                #:drawables (vector ,layer))))

(if (or (null? procedures) (null? filters))
    (error "Nothing is listed."))

; A procedure that fails ends the script. The route and those for files take other arguments.
(for-each
 (lambda (name)
   (let ((layer (new-square)))
     (cond ((not (defined? name)) (error "Missing:" name))
           ((eq? name 'plug-in-furlong-route))
           ((string=? (substring (symbol->string name) 0 5) "file-"))
           ((eq? name 'plug-in-furlong-update)
            (run name (car (run 'plug-in-furlong-distance-map layer))))
           (else (run name layer)))))
 procedures)

(for-each
 (lambda (name)
   (let* ((layer (new-square))
          (before (middle-row layer)))
     (gimp-selection-none (car (gimp-item-get-image layer)))
     (gimp-drawable-merge-new-filter layer name 0 LAYER-MODE-REPLACE 1.0)
     (if (equal? before (middle-row layer))
         (error "Changed nothing:" name))))
 filters)

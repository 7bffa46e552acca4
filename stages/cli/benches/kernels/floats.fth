\ Floats: the steps that a picture of the Mandelbrot set takes, at 80 by 80.

FVARIABLE CX   FVARIABLE CY

: STEP     ( F: x y -- x2 y2 )
    FOVER FDUP F*  FOVER FDUP F*  F- CX F@ F+  FROT FROT F*  2E F* CY F@ F+ ;
: INSIDE?  ( -- flag ; F: x y -- x y )  FOVER FDUP F*  FOVER FDUP F*  F+ 4E F< ;
: STEPS    ( -- n )  0E 0E  0 BEGIN  DUP 100 < INSIDE? AND  WHILE  STEP 1+  REPEAT  FDROP FDROP ;
: ROUND    ( -- n )
    0  80 0 DO  80 0 DO
        I S>F 32E F/ 2E F- CX F!  J S>F 32E F/ 1.25E F- CY F!  STEPS +
    LOOP LOOP ;

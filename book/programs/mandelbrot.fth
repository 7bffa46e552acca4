\ The Mandelbrot set: the points c for which z*z + c, taken again and again, stays small.

: STAYS?  ( F: a b -- ) ( -- flag )
    {: F: a F: b :}  0E 0E
    30 0 DO  {: F: x F: y :}  x x F* y y F* F- a F+  x y F* 2E F* b F+  LOOP
    FABS FSWAP FABS F+ 4E F< ;
: ROW  ( y -- )  18 -42 DO  I S>F 21E F/  DUP S>F 7E F/  STAYS? IF ." #" ELSE SPACE THEN  LOOP DROP ;
: SET  ( -- )    7 -6 DO  I ROW CR  LOOP ;

SET

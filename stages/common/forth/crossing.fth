\ When a +LOOP ends. Measure the index from the limit. The loop is done when a step
\ towards zero takes that distance to the other side, where 0 counts as positive.

: OPPOSITE?  ( a b -- flag )    0< SWAP 0< <> ;
: CROSSES?   ( step distance -- flag )
    2DUP OPPOSITE?  -ROT  TUCK + OPPOSITE?  AND ;

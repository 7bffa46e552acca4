\ Logic, from NAND. True has every bit set, so these words serve for flags and for bits.

: TRUE    ( -- -1 )        -1 ;
: FALSE   ( -- 0 )         0 ;

: NOT     ( a -- ~a )      TRUE NAND ;
: INVERT  ( a -- ~a )      NOT ;                      \ the standard's name for it
: AND     ( a b -- c )     NAND NOT ;
: OR      ( a b -- c )     NOT SWAP NOT NAND ;        \ not both false
: NOR     ( a b -- c )     OR NOT ;
: XNOR    ( a b -- c )     2DUP OR -ROT NAND NAND ;   \ not "either, but not both"
: XOR     ( a b -- c )     XNOR NOT ;

\ Comparisons, from = and <.

: <>      ( a b -- flag )  = NOT ;
: >       ( a b -- flag )  SWAP < ;
: <=      ( a b -- flag )  > NOT ;
: >=      ( a b -- flag )  < NOT ;

: 0=      ( n -- flag )    0 = ;
: 0<>     ( n -- flag )    0 <> ;
: 0<      ( n -- flag )    0 < ;
: 0>      ( n -- flag )    0 > ;

\ Arrays behind CREATE ... DOES> words: the product of two matrices of 60 by 60.

60 CONSTANT SIZE
: MATRIX  ( "name" -- )  CREATE SIZE SIZE * CELLS ALLOT
    DOES> ( row column -- addr )  ROT SIZE * ROT + CELLS + ;
MATRIX A   MATRIX B   MATRIX C

: PREPARE   ( -- )  SIZE 0 DO  SIZE 0 DO  J I + J I A !  J I - J I B !  LOOP LOOP ;
: DOT       ( row column -- n )  0  SIZE 0 DO  2 PICK I A @  I 3 PICK B @  * +  LOOP  NIP NIP ;
: MULTIPLY  ( -- )  SIZE 0 DO  SIZE 0 DO  J I DOT  J I C !  LOOP LOOP ;
: ROUND     ( -- n )  PREPARE MULTIPLY  0  SIZE 0 DO  I I C @ I * +  LOOP ;

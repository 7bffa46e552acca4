\ Programs that end too soon to gain much from a compiler, and must not lose by it.

: NOTHING  ( -- )  ;
: BRIEF    ( -- )  0  200000 0 DO  I +  LOOP . ;
: TABLE    ( -- )  3000 0 DO  I 8 .R  I I * U. CR  LOOP ;

: LOADS  ( -- )
    S" bench.fth" W/O CREATE-FILE THROW
    2000 0 DO  DUP S" : ONE-MORE ( n -- n )  DUP 17 + SWAP DROP ;" ROT WRITE-LINE THROW  LOOP
    CLOSE-FILE THROW  WARNINGS OFF  S" bench.fth" INCLUDED ;

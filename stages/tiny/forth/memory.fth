\ Memory, and defining words. There is no CELL+: to a header, that is the same name as CELLS.

VARIABLE FENCE   \ where the built-in words end

: CELLS  ( n -- size )    2* ;
: R@     ( -- n )         1 RPICK ;  COMPILE-ONLY
: U<     ( a b -- flag )  -32768 +  SWAP -32768 +  > ;

: FLOOR  ( -- addr )  LATESTXT 2+  FENCE @  2DUP U< IF SWAP THEN DROP ;
: ALLOT  ( n -- )
    DUP 0< IF  HERE FLOOR -  OVER NEGATE U<  ABORT" invalid address: not yours to give back"
    ELSE       LIMIT HERE U<  LIMIT HERE - 2 PICK U<  OR ?FULL
    THEN  DP +! ;

: FORGET  ( "name" -- )
    '  DUP FENCE @ U< ?BUILT-IN  OPEN @ ?NESTED  6 -  DUP 4 + @ LATEST !  DP ! ;

: IMMEDIATE  ( -- )
    LATESTXT FENCE @ U< ABORT" no word of yours has been defined yet"  128 LATESTXT FLAG! ;

: (DOES>)  ( -- )
    LATESTXT @ ^CREATED <> ABORT" DOES> needs a word made by CREATE"  R> LATESTXT 2+ ! ;
: DOES>    ( -- )  ALL-CLOSED  POSTPONE (DOES>) ;  IMMEDIATE COMPILE-ONLY

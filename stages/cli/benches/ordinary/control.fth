\ Control: exceptions, tables of tokens, and deep recursion.

: RISKY   ( n -- n )  DUP 3 AND 0= IF 7 THROW THEN ;
: CAUGHT  ( -- )  0  3000000 0 DO  I ['] RISKY CATCH NIP +  LOOP . ;

: PICKY   ( n -- n )  DUP 3 AND 0= ABORT" a multiple of four" ;
: ABORTS  ( -- )  0  1000000 0 DO  I ['] PICKY CATCH NIP +  LOOP . ;

CREATE ACTIONS  1000 CELLS ALLOT
: ACTION,  ( n -- xt )  >R :NONAME R> POSTPONE LITERAL POSTPONE + POSTPONE ; ;
: FILL-ACTIONS  ( -- )  1000 0 DO  I ACTION, ACTIONS I CELLS + !  LOOP ;
: DISPATCH  ( -- )  FILL-ACTIONS  0  10000000 0 DO  I 7 * 1000 MOD CELLS ACTIONS + @ EXECUTE  LOOP . ;

: DOWN  ( n -- n )  DUP IF  1- RECURSE 1+  THEN ;
: DEEP  ( -- )  0  500 0 DO  30000 DOWN +  LOOP . ;

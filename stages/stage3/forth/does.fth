\ DOES> gives a created word something to do after it has pushed its address.
\ addr >LIST turns a cell into an empty list, which COMPILE, then appends to.

: CREATED?  ( xt -- flag )      \ does the next cell hold the address of the one after?
    DUP 2+ HERE > IF  DROP FALSE EXIT  THEN
    DUP 1+ @  SWAP 2+ = ;

\ The newest word was an int cell. It becomes a list of two: its spare cell, and the action.
: (DOES>)   ( action -- )
    LATESTXT CREATED? NOT ABORT" DOES> needs a word made by CREATE"
    LATESTXT >LIST  LATESTXT 1+ COMPILE,  COMPILE, ;

\ End the defining word's list with a call of (DOES>), and begin a new list for the action.
: DOES>     ( -- )
    ALL-CLOSED  HERE 0 ,
    DUP POSTPONE LITERAL  POSTPONE (DOES>)  >LIST ;       IMMEDIATE COMPILE-ONLY

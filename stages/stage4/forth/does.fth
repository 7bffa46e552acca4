\ DOES> cuts a thread in two. What follows (DOES>) is the action, so its address is
\ (DOES>)'s return address. Taking that off the return stack also ends the defining word.

: CREATED?  ( xt -- flag )  @  DUP ^DOVAR =  SWAP ^DODOES =  OR ;

: (DOES>)   ( -- )
    LATESTXT CREATED? NOT ABORT" DOES> needs a word made by CREATE"
    R> LATESTXT >DOER !  ^DODOES LATESTXT ! ;
: DOES>     ( -- )  ALL-CLOSED  POSTPONE (DOES>) ;        IMMEDIATE COMPILE-ONLY

\ How a word set changes what came before it, without editing it.
\
\ A new definition only shadows an old one: words that were compiled earlier go on calling the
\ old. OVERRIDE, after the ; , reaches those too, by making the old word defer to the new.
\ Inside the new one, FORMER calls what the old word did until now.

: OLDER     ( -- xt )      LATESTXT NAME-OF FIND-NAME LINK> ;   \ while the newest is hidden
: OVERRIDE  ( -- )         LATESTXT #HIDDEN TOGGLE  LATESTXT OLDER REPLACE ;

: CALL      ( thread -- )  >R ;
: FORMER    ( -- )
    OLDER DUP @ ^DODEFER = IF  >DOER @ ,  ELSE  >BODY POSTPONE LITERAL POSTPONE CALL  THEN ;
    IMMEDIATE

\ Like ABORT" but with a THROW code of its own, as in  0= -32 FAIL" no such thing"
: FAIL"  ( "text" -- )  POSTPONE S"  POSTPONE ?FAIL ;  IMMEDIATE

\ Buffers lie above stage 5's index, where they cost nothing until they are used.
VARIABLE UNSHARED   SPARE 16777216 + UNSHARED !
: AREA  ( size "name" -- )  UNSHARED @ CONSTANT  UNSHARED +!  UNSHARED @ 1- C@ DROP ;
